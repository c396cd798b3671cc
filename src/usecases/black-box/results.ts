import type { PointResult } from "../../contract/types.js";
import { validate } from "../../contract/validate.js";
import { InputError } from "../../text/input-error.js";
import { parseNumber } from "../../text/parse-number.js";
import { parseTruth } from "../../text/parse-truth.js";

/**
 * One spelling for what simulators answer with: NaN and infinities, numbers in quotes, true and false, typed arrays,
 * one value for a list of one, keys in any order. It is a copy, since a simulator may reuse its buffers.
 */
export function tidyResult(result: unknown): unknown {
  if (typeof result !== "object" || result === null || !("objective" in result || "objectives" in result))
    return result;
  const { objective, objectives, inequalities, equalities, ...others } = result as Record<string, unknown>;
  if (objective != null && objectives != null)
    throw new InputError('give "objective" or "objectives", not both');
  const written = objective === undefined ? objectives : (objectives ?? objective);
  const values = Array.from(isList(written) ? written : [written], tidyNumber);
  const constraints = { inequalities: tidyList(inequalities), equalities: tidyList(equalities) };
  if (values.every((value) => value !== null && value !== -Number.MAX_VALUE))
    return {
      ...(isList(written) ? { objectives: values } : { objective: values[0] }),
      ...constraints,
      ...others,
    };
  // Whatever else a failed simulation says, such as its error, is beside the point.
  return inequalities == null && equalities == null ? null : { objective: null, ...constraints };
}

/** Checks one answer as it arrives, so that a fault costs no more evaluations. `number` counts from 1. */
export function readAnswer(answer: unknown, number: number): PointResult {
  try {
    return validate("TellRequest", { batch: 0, results: [tidyResult(answer)] }).results[0];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, {
      field: error.location.field?.replace("results[0]", `answer ${number}`),
    });
  }
}

/** A constraint's value as a number. True means that it holds, as 0 does for either kind. */
export function constraintBody(value: number | boolean | null): number {
  return typeof value === "boolean" ? Number(!value) : (value ?? NaN);
}

function tidyList(list: unknown): unknown {
  if (typeof list === "number" || typeof list === "boolean") return [tidyConstraint(list)];
  return isList(list) ? Array.from(list, tidyConstraint) : list;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function tidyConstraint(written: unknown): unknown {
  return parseTruth(written) ?? tidyNumber(written);
}

/** A constraint of −∞ ≤ 0 holds; every other value that is not finite is undefined. */
function tidyNumber(written: unknown): unknown {
  const value =
    typeof written === "string"
      ? /^nan$/i.test(written)
        ? NaN
        : (parseNumber(written) ?? written)
      : written;
  if (value === -Infinity) return -Number.MAX_VALUE;
  return typeof value === "number" && !Number.isFinite(value) ? null : value;
}
