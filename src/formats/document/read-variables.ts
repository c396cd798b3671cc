import { InputError, LimitError } from "../../text/input-error.js";
import { DEFAULT_LIMITS, type ProblemLimits } from "../../problem/limits.js";
import type { Variable, VariableType } from "../../problem/problem.js";
import { suggestName } from "../../text/nearest-name.js";
import { parseNumber } from "../../text/parse-number.js";
import { quote } from "../../text/shorten.js";
import { normalizeWord, readName, readNumber, readRecord, wrongType } from "./fields.js";

/** One entry of `variables`, which stands for one scalar variable or for `size` of them in a row. */
export interface VariableGroup {
  name: string;
  /** Absent for a scalar. */
  size?: number;
  /** The index of its first variable in a point. */
  first: number;
}

export interface DeclaredVariables {
  variables: Variable[];
  groups: VariableGroup[];
}

const SCHEMA = {
  description: "a variable such as {name: x, lower: 0, upper: 1}",
  keys: ["name", "lower", "upper", "type", "size", "values", "description"],
  synonyms: new Map(
    Object.entries({
      lower: "min lb xl low lowerbound",
      upper: "max ub xu high upperbound",
      size: "shape length count",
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
  ["continuous", "real"],
  ["float", "real"],
  ["int", "integer"],
  ["bool", "binary"],
  ["boolean", "binary"],
]);

/** Reads a `variables` list. Bounds that are missing stay infinite. */
export function readVariables(value: unknown, limits: ProblemLimits = DEFAULT_LIMITS): DeclaredVariables {
  if (!Array.isArray(value) || value.length === 0)
    throw wrongType("a list of at least one variable", value, "variables");
  const variables: Variable[] = [];
  const groups: VariableGroup[] = [];
  const names = new Set<string>();
  for (const [position, entry] of value.entries()) {
    const field = `variables[${position}]`;
    const declaration = readRecord(entry, SCHEMA, field);
    const name = readName(declaration.name, `${field}.name`);
    const size = declaration.size === undefined ? undefined : readSize(declaration.size, `${field}.size`);
    const total = variables.length + (size ?? 1);
    if (total > limits.variables)
      throw new LimitError(`this makes ${total} variables, but the limit is ${limits.variables}`, { field });

    const group =
      size === undefined ? { name, first: variables.length } : { name, size, first: variables.length };
    const members = readMembers(declaration, group, field);
    for (const taken of new Set([name, ...members.map((member) => member.name)])) {
      if (names.has(taken))
        throw new InputError(`${quote(taken)} is declared twice`, { field: `${field}.name` });
      names.add(taken);
    }
    groups.push(group);
    for (const member of members) variables.push(member);
  }
  return { variables, groups };
}

function readSize(value: unknown, field: string): number {
  const size = readNumber(value, field);
  if (!Number.isInteger(size) || size < 1) throw wrongType("a whole number of at least 1", value, field);
  return size;
}

function readMembers(declaration: Declaration, { name, size }: VariableGroup, field: string): Variable[] {
  const type = readType(declaration, field);
  const names = size === undefined ? [name] : Array.from({ length: size }, (_, at) => `${name}[${at}]`);
  if (type === "categorical") {
    const bound = (["lower", "upper"] as const).find((key) => declaration[key] !== undefined);
    if (bound)
      throw new InputError("a categorical variable has values, not bounds", { field: `${field}.${bound}` });
    const values = readValues(declaration.values, `${field}.values`);
    return names.map((name) => ({ name, type, lower: 0, upper: values.length - 1, values }));
  }
  const lowers = readBounds(declaration.lower, size, type === "binary" ? 0 : -Infinity, `${field}.lower`);
  const uppers = readBounds(declaration.upper, size, type === "binary" ? 1 : Infinity, `${field}.upper`);
  return names.map((name, at) => settleBounds({ name, type, lower: lowers[at], upper: uppers[at] }, field));
}

function readType({ type, values }: Declaration, field: string): VariableType {
  if (type === undefined) return values === undefined ? "real" : "categorical";
  const word = readName(type, `${field}.type`);
  const known = TYPES.get(normalizeWord(word));
  if (!known) {
    const hint = suggestName(word, TYPES.keys(), "; the types are real, integer, binary and categorical");
    throw new InputError(`unknown type ${quote(word)}${hint}`, { field: `${field}.type` });
  }
  if (known !== "categorical" && values !== undefined)
    throw new InputError(`only a categorical variable has values, but this one is ${known}`, {
      field: `${field}.values`,
    });
  return known;
}

function readBounds(value: unknown, size: number | undefined, fallback: number, field: string): number[] {
  if (!Array.isArray(value)) return new Array<number>(size ?? 1).fill(readNumber(value ?? fallback, field));
  if (size === undefined)
    throw new InputError(`a list of bounds needs a size; add size: ${value.length}`, { field });
  if (value.length !== size)
    throw new InputError(`expected ${size} bounds, as the size says, but found ${value.length}`, { field });
  return Array.from(value, (bound, at) => readNumber(bound ?? fallback, `${field}[${at}]`));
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

function readValues(list: unknown, field: string): (number | string)[] {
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
