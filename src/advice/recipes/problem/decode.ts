import { pythonNumber } from "../../../formats/python/literals.js";
import { permutationsIn } from "../../../problem/permutation.js";
import { isEquality } from "../../../problem/problem.js";
import { commentName, pythonList } from "../python-text.js";
import { type ComputedVariable, hasFixedReal, type Statement } from "../statement.js";
import { isPlainPoint } from "./own-values.js";

/** Relative. A computed variable lies on the edge of its inequality, and could otherwise round to the wrong side. */
const CLEARANCE = 1e-10;

/** The call of `evaluate` at the decoded point `x`. A function that the user writes is given their own values. */
export function callEvaluate(statement: Statement): string {
  return statement.source !== undefined || isPlainPoint(statement)
    ? "evaluate(x)"
    : "evaluate(own_values(x))";
}

/** Defines `decode(genes)`, which gives the point of the problem as it was written. */
export function writeDecode(statement: Statement): string {
  const { variables, computed } = statement;
  const gaps = computed
    .map(({ variable }) => variable)
    .sort((a, b) => a - b)
    .map((variable, before) => String(variable - before));
  const steps = [
    ...(hasFixedReal(statement) ? ["x = np.clip(x, LOWER, UPPER)"] : []),
    ...(gaps.length > 0 ? [`x = np.insert(x, ${pythonList(gaps, 1)}, 0.0)`] : []),
    ...permutationsIn(variables).map(({ first, size }) => {
      const keys = `x[${first}:${first + size}]`;
      return `${keys} = np.argsort(${keys}, kind="stable")`;
    }),
    ...computed.flatMap((variable) => computeVariable(variable, statement)),
  ];
  const rounded = "np.where(INTEGRALITY, np.rint(genes), genes)";
  const body = steps.length === 0 ? [`return ${rounded}`] : [`x = ${rounded}`, ...steps, "return x"];
  return ["def decode(genes):", `"""The point that the optimiser's genes stand for."""`, ...body].join(
    "\n    ",
  );
}

/** With the variable at 0, the bodies say how far it must move for each of its constraints to bind. */
function computeVariable({ variable, isPushedDown, rows }: ComputedVariable, statement: Statement): string[] {
  const target = `x[${variable}]`;
  const list = (key: "limit" | "slope"): string =>
    rows.every((row) => row[key] === rows[0][key])
      ? pythonNumber(rows[0][key])
      : `np.array(${pythonList(
          rows.map((row) => pythonNumber(row[key])),
          1,
        )})`;
  const places = pythonList(
    rows.map(({ constraint }) => String(constraint)),
    1,
  );
  const isExact = isEquality(statement.constraints[rows[0].constraint]);
  return [
    `# ${commentName(statement.variables[variable].name)} only carries the objective, so it is computed instead of searched.`,
    `bodies = np.take(${callEvaluate(statement)}[1], ${places})`,
    `${target} = np.${isPushedDown ? "max" : "min"}((${list("limit")} - bodies) / ${list("slope")})`,
    ...(isExact
      ? []
      : [
          `${target} ${isPushedDown ? "+" : "-"}= ${CLEARANCE} * max(1, abs(${target}))  # clear of rounding errors`,
        ]),
  ];
}
