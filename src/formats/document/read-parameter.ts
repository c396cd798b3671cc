import { type Budget, STEPS_PER_LIST } from "../expression/budget.js";
import { inField } from "../expression/locate.js";
import { reserveShape, shaped } from "../expression/values/arrays.js";
import { toKey } from "../expression/values/look-up.js";
import { Dictionary, type Key, type Scalar, Sequence, type Value } from "../expression/values/value.js";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { isCsvParameter, readCsvParameter } from "./csv-parameter.js";
import { isNumeral, isRecord, readNumber, subfield, wrongType } from "./fields.js";

/** Whether a parameter is written as an expression, such as `2 * pi`, and so is a definition. */
export function isFormula(value: unknown): boolean {
  return typeof value === "string" && !isNumeral(value) && !isCsvParameter(value);
}

/** A number, nested lists of them as an array, a list of names, a table by name or a CSV table. */
export function readParameter(value: unknown, field: string, budget: Budget): Value {
  return inField(field, () =>
    isCsvParameter(value) ? readCsvParameter(value, field, budget) : readPart(value, field, budget, 1),
  );
}

function readPart(value: unknown, field: string, budget: Budget, depth: number): Value {
  if (isWord(value)) return value.trim();
  const isTableList = Array.isArray(value) && isRecord(value[0]);
  if (!isRecord(value) && !isTableList) return readArray(value, field, budget);
  budget.checkNesting(depth);
  budget.spend(Object.keys(value).length * STEPS_PER_LIST);
  if (isTableList)
    return new Sequence(
      "list",
      value.map((item, at) => readPart(item, `${field}[${at}]`, budget, depth + 1)),
    );
  const entries = new Map<Key, Value>();
  for (const [key, item] of Object.entries(value)) {
    if (entries.has(toKey(key))) throw new InputError(`the key ${quote(key)} is given twice`, { field });
    entries.set(toKey(key), readPart(item, subfield(field, key), budget, depth + 1));
  }
  return new Dictionary(entries);
}

/** Text such as a category's name, rather than a number or a formula. */
function isWord(value: unknown): value is string {
  return (
    typeof value === "string" &&
    !isNumeral(value) &&
    /\p{L}/u.test(value) &&
    !/[*^]|^\s*(nan|pi)\s*$/i.test(value)
  );
}

function readArray(value: unknown, field: string, budget: Budget): Value {
  const shape: number[] = [];
  for (let first = value; Array.isArray(first); first = first[0])
    budget.checkNesting(shape.push(first.length));
  reserveShape(budget, shape);
  if (Array.isArray(value) && value.every(isWord))
    return shaped(
      shape,
      value.map((word) => word.trim()),
    );

  const items: Scalar[] = [];
  function collect(part: unknown, axis: number, path: string): void {
    if (axis === shape.length) {
      items.push(
        typeof part === "boolean"
          ? part
          : readNumber(
              part,
              path,
              typeof part === "string"
                ? "; to use formulas, put the whole list in quotes within np.array(...), or the whole table as a Python dict"
                : "",
            ),
      );
      return;
    }
    if (!Array.isArray(part)) throw wrongType(`a list of ${shape[axis]}, like the first row`, part, path);
    if (part.length !== shape[axis])
      throw new InputError(`this row has ${part.length} entries, but the first has ${shape[axis]}`, {
        field: path,
      });
    const holdsNumbers = axis === shape.length - 1;
    for (let at = 0; at < part.length; at++) {
      // A large matrix is mostly plain numbers, which need no path of their own.
      if (holdsNumbers && Number.isFinite(part[at])) items.push(part[at]);
      else collect(part[at], axis + 1, `${path}[${at}]`);
    }
  }
  collect(value, 0, field);
  return shaped(shape, items);
}
