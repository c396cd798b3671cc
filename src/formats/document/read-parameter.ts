import type { Budget } from "../expression/budget.js";
import { inField } from "../expression/locate.js";
import { reserveShape, shaped } from "../expression/values/arrays.js";
import type { Scalar, Value } from "../expression/values/value.js";
import { InputError } from "../../text/input-error.js";
import { readNumber, wrongType } from "./fields.js";

/** A number, or nested lists of them as an array. */
export function readParameter(value: unknown, field: string, budget: Budget): Value {
  const shape: number[] = [];
  inField(field, () => {
    for (let first = value; Array.isArray(first); first = first[0])
      budget.checkNesting(shape.push(first.length));
    reserveShape(budget, shape);
  });

  const items: Scalar[] = [];
  function collect(part: unknown, axis: number, path: string): void {
    if (axis === shape.length) {
      items.push(
        typeof part === "boolean"
          ? part
          : readNumber(part, path, typeof part === "string" ? "; formulas belong under definitions" : ""),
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
