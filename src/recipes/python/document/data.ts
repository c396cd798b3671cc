// Parameters as literals, and variables as their parts of the point.
import type { Variable } from "../../../problem/problem.js";
import type { VariableGroup } from "../../../formats/document/read-variables.js";
import type { Grid } from "../../../formats/expression/values/algebra.js";
import { type Shape, sizeOf } from "../../../formats/expression/values/arrays.js";
import {
  Dictionary,
  isConstant,
  type Key,
  LabelledArray,
  NdArray,
  Sequence,
  type Value,
} from "../../../formats/expression/values/value.js";
import { pythonFloats, pythonNumber } from "../literals.js";
import { atom } from "../precedence.js";
import { BOOL, fitsInteger, FLOAT, INT, literal, OBJECT, PYTHON_FLOAT, type Typed, typesIn } from "./code.js";
import { insist } from "./facts.js";
import { assignment, type Statement } from "./program.js";
import type { Translator } from "./translator.js";

export interface Declaration {
  /** The last gives the identifier its value. */
  statements: Statement[];
  types: number;
}

export function printParameter(identifier: string, value: Value, translator: Translator): Declaration {
  const { text, types } = printValue(value);
  const labels = value instanceof LabelledArray ? value.labels : {};
  const tables = (["rows", "columns"] as const).flatMap((axis) => {
    const positions = labels[axis];
    if (!positions) return [];
    const table = translator.globals.claim(`${identifier}_${axis}`);
    translator.identifiers.set(positions, table);
    return assignment(table, printValue(new Dictionary(positions)).text);
  });
  return { statements: [...tables, assignment(identifier, text)], types };
}

function printValue(value: Value): Typed {
  if (isConstant(value) || typeof value === "string") return literal(value);
  if (value instanceof NdArray) return printArray(value);
  insist(value instanceof Sequence, "a parameter that depends on the variables");
  const isTable = value instanceof Dictionary;
  const items = (isTable ? [...value.entries.values()] : value.items).map(printValue);
  const texts = items.map(({ text }, at) =>
    isTable ? `${literal(value.items[at] as Key).text}: ${text}` : text,
  );
  return { ...atom(isTable ? `{${texts.join(", ")}}` : `[${texts.join(", ")}]`), types: typesIn(items) };
}

function printArray({ shape, items }: NdArray): Typed {
  if (items.length === 0) return { ...atom(`np.zeros((${shape.join(", ")},))`), types: FLOAT };
  const hasText = items.some((item) => typeof item === "string");
  const areTruths = items.every((item) => typeof item === "boolean");
  const areIntegers = !hasText && items.every((item) => fitsInteger(Number(item)));
  const texts = items.map((item) =>
    typeof item === "string" || areTruths || areIntegers ? printValue(item).text : pythonNumber(Number(item)),
  );
  const text = `np.array(${nest(texts, shape)}${hasText ? ", dtype=object" : ""})`;
  if (hasText) return { ...atom(text), types: OBJECT | PYTHON_FLOAT };
  return { ...atom(text), types: areTruths ? BOOL : areIntegers ? INT : FLOAT };
}

function nest(texts: readonly string[], [length, ...rest]: Shape): string {
  const size = sizeOf(rest);
  const rows =
    rest.length === 0
      ? texts
      : Array.from({ length }, (_, row) => nest(texts.slice(row * size, (row + 1) * size), rest));
  return `[${rows.join(", ")}]`;
}

/** Gives the variable its own values: those that a categorical or stepped one has only an index for in the point. */
export function printVariable(
  identifier: string,
  { shape, first, grids }: VariableGroup,
  variables: readonly Variable[],
  point: string,
  translator: Translator,
): Declaration {
  const { type, values } = variables[first];
  const isScalar = shape.length === 0;
  const size = sizeOf(shape);
  const places = isScalar
    ? `${point}[${first}]`
    : size === variables.length
      ? point
      : `${point}[${first}:${first + size}]`;
  const declare = (text: string, types: number, ...before: Statement[]): Declaration => {
    const shaped = shape.length > 1 ? `${grids ? `(${text})` : text}.reshape(${shape.join(", ")})` : text;
    return { statements: shaped === identifier ? [] : [...before, assignment(identifier, shaped)], types };
  };
  if (grids) return declare(printGrids(places, grids), FLOAT);
  const positions = isScalar ? `int(${places})` : `${places}.astype(int)`;
  if (type === "permutation") return declare(positions, INT);
  if (!values) return declare(places, FLOAT);

  translator.mayRaise = true;
  const list = translator.globals.claim(`${identifier}_values`);
  if (values.every((value) => typeof value === "number"))
    return declare(`${list}[${positions}]`, FLOAT, assignment(list, pythonFloats(values)));
  translator.identifiers.set(values, list);
  const picked = isScalar ? `${list}[${positions}]` : `np.array(${list}, dtype=object)[${positions}]`;
  return declare(picked, 0, assignment(list, printValue(new Sequence("list", values)).text));
}

/** Computes as our evaluator does, so that the values are the grid's to the last bit. */
function printGrids(steps: string, grids: readonly Grid[]): string {
  const [first, step, divisor] = (["first", "step", "divisor"] as const).map((key) => {
    const numbers = grids.map((grid) => grid[key]);
    return numbers.every((number) => number === numbers[0])
      ? literal(numbers[0]).text
      : pythonFloats(numbers);
  });
  const counted = step === "1" ? steps : `${step} * ${steps}`;
  const sum = first === "0" ? counted : `${first} + ${counted}`;
  return divisor === "1" ? sum : `${first === "0" ? sum : `(${sum})`} / ${divisor}`;
}
