import { Budget } from "../expression/budget.js";
import { inField } from "../expression/locate.js";
import { normalizeName } from "../expression/syntax/tokenize.js";
import type { Grid } from "../expression/values/algebra.js";
import { iterate, type Shape, sizeOf } from "../expression/values/arrays.js";
import type { NdArray } from "../expression/values/value.js";
import { InputError, LimitError } from "../../text/input-error.js";
import { DEFAULT_LIMITS, type ProblemLimits } from "../../problem/limits.js";
import type { Variable, VariableType } from "../../problem/problem.js";
import { suggestName } from "../../text/nearest-name.js";
import { parseNumber } from "../../text/parse-number.js";
import { quote } from "../../text/shorten.js";
import { Constants } from "./constants.js";
import { normalizeWord, readName, readRecord, wrongType } from "./fields.js";
import { Grids } from "./grids.js";
import type { NamedData } from "./named-data.js";
import { readNumbers, readShape, spreadOver } from "./read-sizes.js";

/** One entry of `variables`, which stands for one scalar variable or for an array of them, row after row. */
export interface VariableGroup {
  name: string;
  /** Empty for a scalar. */
  shape: Shape;
  /** The index of its first variable in a point. */
  first: number;
  /** Each element's grid, if it has a step. */
  grids?: readonly Grid[];
}

export interface DeclaredVariables {
  variables: Variable[];
  groups: VariableGroup[];
}

const SCHEMA = {
  description: "a variable such as {name: x, lower: 0, upper: 1}",
  keys: ["name", "lower", "upper", "type", "size", "shape", "step", "values", "scale", "description"],
  synonyms: new Map(
    Object.entries({
      lower: "min lb xl low lowerbound",
      upper: "max ub xu high upperbound",
      size: "length count",
      step: "increment stepsize resolution",
      values: "choices options",
    }).flatMap(([key, words]) => words.split(" ").map((word) => [word, key] as const)),
  ),
} as const;

type Declaration = Partial<Record<(typeof SCHEMA.keys)[number], unknown>>;

const TYPES = new Map<string, VariableType>([
  ["real", "real"],
  ["integer", "integer"],
  ["binary", "binary"],
  ["categorical", "categorical"],
  ["permutation", "permutation"],
  ["continuous", "real"],
  ["float", "real"],
  ["int", "integer"],
  ["bool", "binary"],
  ["boolean", "binary"],
]);

const NO_DATA: NamedData = { parameters: new Map(), definitions: new Map() };

/** Reads a `variables` list, whose sizes and bounds may use the data. Bounds that are missing stay infinite. */
export function readVariables(
  value: unknown,
  limits: ProblemLimits = DEFAULT_LIMITS,
  data = NO_DATA,
  budget = new Budget(limits),
): DeclaredVariables {
  if (!Array.isArray(value) || value.length === 0)
    throw wrongType("a list of at least one variable", value, "variables");
  const checkCount = (total: number, field: string): void => {
    if (total > limits.variables)
      throw new LimitError(`this makes ${total} variables, but the limit is ${limits.variables}`, { field });
  };
  const entries = Array.from(value, (entry, position) => {
    const field = `variables[${position}]`;
    checkCount(position + 1, field);
    const declaration = readRecord(entry, SCHEMA, field);
    return { field, declaration, name: readName(declaration.name, `${field}.name`) };
  });
  const constants = new Constants(budget, data, new Set(entries.map(({ name }) => normalizeName(name))));
  const grids = new Grids(limits.operations);
  const variables: Variable[] = [];
  const names = new Set<string>();

  const groups = entries.map(({ field, declaration, name }): VariableGroup => {
    const { shape, memberAt, stepAt } = readDomain(declaration, field, constants);
    const first = variables.length;
    checkCount(first + sizeOf(shape), field);
    const members = elementNames(name, shape).map((element, at) =>
      withScale(memberAt(element, at), declaration, field),
    );
    for (const taken of new Set([name, ...members.map((member) => member.name)])) {
      if (names.has(taken))
        throw new InputError(`${quote(taken)} is declared twice`, { field: `${field}.name` });
      names.add(taken);
    }
    const placed = stepAt && members.map((member, at) => grids.place(member, stepAt(at), `${field}.step`));
    members.forEach((member, at) => variables.push(placed?.[at].variable ?? member));
    return { name, shape, first, grids: placed?.map(({ grid }) => grid) };
  });
  return { variables, groups };
}

function withScale(variable: Variable, { scale, step }: Declaration, parent: string): Variable {
  const field = `${parent}.scale`;
  const word = scale === undefined ? "linear" : normalizeWord(readName(scale, field));
  if (word === "linear") return variable;
  if (word !== "log" && word !== "logarithmic") throw wrongType("log or linear", scale, field);
  if (step !== undefined || !["real", "integer"].includes(variable.type) || !(variable.lower > 0))
    throw new InputError("log is for a real or integer variable with a lower bound above 0 and no step", {
      field,
    });
  return { ...variable, scale: "log" };
}

function elementNames(name: string, shape: Shape): string[] {
  return shape.reduce(
    (stems, length) => stems.flatMap((stem) => Array.from({ length }, (_, at) => `${stem}[${at}]`)),
    [name],
  );
}

/** The values that each element of a declaration can take. */
interface Domain {
  shape: Shape;
  memberAt(name: string, position: number): Variable;
  stepAt?: (position: number) => number;
}

function readDomain(declaration: Declaration, field: string, constants: Constants): Domain {
  const type = readType(declaration, field);
  if (declaration.size !== undefined && declaration.shape !== undefined)
    throw new InputError("give size or shape, not both", { field: `${field}.shape` });
  const sizeKey = (["size", "shape"] as const).find((key) => declaration[key] !== undefined);
  const given = sizeKey && readShape(declaration[sizeKey], `${field}.${sizeKey}`, constants);

  if (type === "categorical") {
    const bound = (["lower", "upper", "step"] as const).find((key) => declaration[key] !== undefined);
    if (bound)
      throw new InputError("a categorical variable has values, not bounds or a step", {
        field: `${field}.${bound}`,
      });
    const values = readValues(declaration.values, `${field}.values`, constants);
    return {
      shape: given ?? [],
      memberAt: (name) => ({ name, type, lower: 0, upper: values.length - 1, values }),
    };
  }

  const read = (key: "lower" | "upper" | "step", fallback?: number): NdArray =>
    readNumbers(declaration[key], `${field}.${key}`, constants, fallback);
  if (type === "permutation") return readPermutation(declaration, given, field, read);
  const lowers = read("lower", type === "binary" ? 0 : -Infinity);
  const uppers = read("upper", type === "binary" ? 1 : Infinity);
  const shape = given ?? (lowers.shape.length >= uppers.shape.length ? lowers : uppers).shape;
  if (shape.includes(0)) throw new InputError("a list of bounds must not be empty", { field });
  const [lowerAt, upperAt] = [
    spreadOver(shape, lowers, `${field}.lower`),
    spreadOver(shape, uppers, `${field}.upper`),
  ];
  return {
    shape,
    memberAt: (name, at) => settleBounds({ name, type, lower: lowerAt(at), upper: upperAt(at) }, field),
    stepAt: declaration.step === undefined ? undefined : spreadOver(shape, read("step"), `${field}.step`),
  };
}

/** Each row of a matrix is a permutation of its own. Bounds are allowed if they only say what holds anyway. */
function readPermutation(
  declaration: Declaration,
  shape: Shape | undefined,
  field: string,
  read: (key: "lower" | "upper" | "step") => NdArray,
): Domain {
  const size = shape?.at(-1);
  if (!shape || !size)
    throw new InputError("a permutation needs a size: with size n, it is an order of 0 to n - 1", {
      field: `${field}.size`,
    });
  const implied = { lower: 0, upper: size - 1, step: 1 };
  for (const key of ["lower", "upper", "step"] as const) {
    if ((declaration[key] ?? null) === null || read(key).items.every((item) => item === implied[key]))
      continue;
    throw new InputError(
      `a permutation of size ${size} is always an order of 0 to ${size - 1}, so leave ${key} out; ` +
        "for other values, add to it or use it as an index, and to limit a place, write a constraint",
      { field: `${field}.${key}` },
    );
  }
  return {
    shape,
    memberAt: (name, at) => ({ name, type: "permutation", lower: 0, upper: size - 1, place: at % size }),
  };
}

function readType({ type, values }: Declaration, field: string): VariableType {
  if (type === undefined) return values === undefined ? "real" : "categorical";
  const word = readName(type, `${field}.type`);
  const known = TYPES.get(normalizeWord(word));
  if (!known) {
    const hint = suggestName(
      word,
      TYPES.keys(),
      "; the types are real, integer, binary, categorical and permutation",
    );
    throw new InputError(`unknown type ${quote(word)}${hint}`, { field: `${field}.type` });
  }
  if (known !== "categorical" && values !== undefined) {
    const kind =
      known === "permutation" ? "a permutation; give its size, and index a parameter with it" : known;
    throw new InputError(`only a categorical variable has values, but this one is ${kind}`, {
      field: `${field}.values`,
    });
  }
  return known;
}

function settleBounds(variable: Variable, field: string): Variable {
  const { name, type, lower, upper } = variable;
  const refuse = (reason: string): InputError =>
    new InputError(`${name} has the bounds ${lower} and ${upper}, but ${reason}`, {
      field: `${field}.lower`,
    });
  if (lower > upper) throw refuse("lower must not be greater than upper");
  if (lower === Infinity || upper === -Infinity) throw refuse("no number lies between them");
  if (type === "real") return variable;
  if (type === "binary" && (lower < 0 || upper > 1)) throw refuse("a binary variable is 0 or 1");
  // Adding 0 turns the −0 of Math.ceil(-0.5) into 0.
  const rounded = { ...variable, lower: Math.ceil(lower) + 0, upper: Math.floor(upper) };
  if (rounded.lower > rounded.upper) throw refuse("no whole number lies between them");
  return rounded;
}

function readValues(given: unknown, field: string, constants: Constants): (number | string)[] {
  const list =
    typeof given === "string"
      ? inField(field, () => iterate(constants.budget, constants.evaluate(given, field)))
      : given;
  if (!Array.isArray(list) || list.length === 0) throw wrongType("a list of at least one value", list, field);
  const written = Array.from(list, (value: unknown, at) => {
    if (typeof value === "string" || (typeof value === "number" && Number.isFinite(value))) return value;
    throw wrongType("a finite number or text", value, `${field}[${at}]`);
  });
  const numbers = written.map((value) => (typeof value === "string" ? (parseNumber(value) ?? NaN) : value));
  const values = numbers.every(Number.isFinite) ? numbers : written;
  const seen = new Set<number | string>();
  values.forEach((value, at) => {
    if (seen.has(value))
      throw new InputError(`${quote(String(value))} is listed twice`, { field: `${field}[${at}]` });
    seen.add(value);
  });
  return values;
}
