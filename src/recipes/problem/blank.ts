// What stands in place of the formulas where we do not have them, or cannot print them.
import { isEquality } from "../../problem/problem.js";
import { countOf } from "../../text/wording.js";
import type { Statement } from "../statement.js";
import { isPlainPoint } from "./own-values.js";

const REASONS: Record<Statement["origin"], string> = {
  formulas: "The formulas are too long to print",
  "black-box": "Only you can evaluate a black box",
  table: "A table does not hold the formulas",
  metrics: "Metrics do not describe the problem",
};

export function blankNote({ origin, source, variables }: Statement): string[] {
  if (source !== undefined) return [];
  return [
    `${REASONS[origin]}, so fill in \`evaluate\`${variables.length > 0 ? "" : " and the bounds"} first.`,
  ];
}

export function writeBlank(statement: Statement): string {
  const point = isPlainPoint(statement) ? "an array" : "a list";
  const order = statement.computed.length > 0 ? "your model, computed ones included" : "VARIABLES";
  return `def evaluate(x):
    """TO FILL IN. ${REASONS[statement.origin]}.

    x is ${point} of the variables' values, in the order of ${order}.
    Return ${describeObjectives(statement)}, and ${describeBodies(statement)}.
    A constraint may also be True where it holds and False where not. Return None if the evaluation fails.
    """
    raise NotImplementedError("Fill in evaluate(x), at the top of this program, with your objective and constraints.")`;
}

/** The lines of `measure` for a function that the user writes, which may answer as a black box does. */
export function readFilledIn(call: string, { constraints, maximize, objectives }: Statement): string[] {
  const miss = constraints.some(({ upper }) => upper === Infinity) ? "body - 1.0" : "1.0 - body";
  const [name, failed, minimized] = objectives
    ? ["objectives", "[np.nan] * len(SIGNS)", "SIGNS * np.array(objectives, float).reshape(len(SIGNS))"]
    : ["objective", "np.nan", `${maximize ? "-" : ""}float(objective)`];
  return [
    `${name}, bodies = ${call} or (${failed}, [np.nan] * len(CONSTRAINTS))`,
    `bodies = [${miss} if isinstance(body, (bool, np.bool_)) else body for body in np.array(bodies, object).flat]`,
    `return ${minimized}, np.array(bodies, float).reshape(len(CONSTRAINTS))`,
  ];
}

function describeObjectives({ maximize, objectives }: Statement): string {
  return objectives
    ? `a list of ${objectives.length} objectives, in the order of SIGNS`
    : `the objective, which is ${maximize ? "maximised" : "minimised"}`;
}

function describeBodies({ origin, constraints }: Statement): string {
  if (origin === "metrics") return "a list with a value for each of CONSTRAINTS";
  if (constraints.length === 0) return "an empty list, as there are no constraints";
  if (origin !== "black-box")
    return `a list of ${countOf(constraints.length, "value")}, in the order of CONSTRAINTS`;
  const equalities = constraints.filter(isEquality).length;
  const inequalities = constraints.length - equalities;
  const parts = [
    ...(inequalities > 0 ? [`${countOf(inequalities, "inequality", "inequalities")} (met at <= 0)`] : []),
    ...(equalities > 0 ? [`${countOf(equalities, "equality", "equalities")} (met at 0)`] : []),
  ];
  return `a list of ${parts.join(" and then ")}`;
}
