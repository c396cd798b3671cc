import { pythonBoolean, pythonNumber } from "../python/literals.js";
import type { Variable } from "../../problem/problem.js";
import { commentName, pythonList } from "../python-text.js";
import {
  hasEqualities,
  hasWholeGenes,
  metConstraints,
  searchedVariables,
  type Statement,
} from "../statement.js";
import { stemOf, stretchesOf } from "./stretches.js";

interface Row {
  name: string;
  /** A Python tuple. */
  text: string;
  remark?: string;
}

/** Beyond this many lines, a table is packed and goes without names. */
const MOST_NAMED_LINES = 60;

const SEEN_COMMENT =
  "# They are the least and the greatest value in your table: widen them to what is allowed.";

const REAL_GENES = "LOWER, UPPER = np.transpose(VARIABLES)";
const MIXED_GENES = `LOWER, UPPER, INTEGRALITY = map(np.array, zip(*VARIABLES))
LOWER, UPPER = LOWER - 0.499 * INTEGRALITY, UPPER + 0.499 * INTEGRALITY  # so that rounding is fair to the end values`;

const NO_VARIABLES = `VARIABLES = [
    # TO FILL IN, such as (0.0, 1.0, False) for a real number from 0 to 1.
]`;
const NO_CONSTRAINTS = `CONSTRAINTS = [
    # TO FILL IN, such as (-np.inf, 0.0) for g(x) <= 0, or (0.0, 0.0) for h(x) = 0.
]`;
const REFUSAL = `if not VARIABLES:
    raise NotImplementedError("Fill in VARIABLES, CONSTRAINTS and evaluate(x), at the top of this program.")`;

/** The variables and the constraints, as tables and then as arrays. */
export function writeBounds(statement: Statement): string {
  const { origin, variables, equalityTolerance } = statement;
  const isKnown = variables.length > 0;
  const [isMixed, needsTolerance] = [hasWholeGenes(statement), hasEqualities(statement)];
  const rows = searchedVariables(statement).map((variable) => variableRow(variable, isMixed));
  return [
    `# The bounds of each variable that is searched${isMixed ? ", and whether it is whole" : ""}.`,
    ...(origin === "table" && isKnown ? [SEEN_COMMENT] : []),
    isKnown ? `VARIABLES = ${writeTable(rows)}` : NO_VARIABLES,
    `# The bounds of each constraint's body.${needsTolerance ? " Equal bounds make an equality." : ""}`,
    origin === "metrics" ? NO_CONSTRAINTS : `CONSTRAINTS = ${writeTable(constraintRows(statement))}`,
    ...(needsTolerance ? [`TOLERANCE = ${pythonNumber(equalityTolerance)}  # of the equalities`] : []),
    "",
    ...(isKnown ? [] : [REFUSAL]),
    isMixed ? MIXED_GENES : REAL_GENES,
    "LEAST, MOST = np.reshape(CONSTRAINTS, (-1, 2)).T",
  ].join("\n");
}

function variableRow({ name, type, lower, upper, values }: Variable, isMixed: boolean): Row {
  const tuple = (bounds: number[], isWhole: boolean): string =>
    `(${bounds.map(pythonNumber).join(", ")}${isMixed ? `, ${pythonBoolean(isWhole)}` : ""})`;
  return type === "permutation"
    ? { name, text: tuple([0, 1], false), remark: "as random keys" }
    : { name, text: tuple([lower, upper], type !== "real"), remark: values && "as a place in VALUES" };
}

function constraintRows(statement: Statement): Row[] {
  const alwaysMet = metConstraints(statement);
  return statement.constraints.map(({ name, lower, upper }, index) =>
    alwaysMet.has(index)
      ? { name, text: "(-np.inf, np.inf)", remark: "which decode meets" }
      : { name, text: `(${pythonNumber(lower)}, ${pythonNumber(upper)})` },
  );
}

function writeTable(rows: readonly Row[]): string {
  if (rows.length === 0) return "[]";
  const repeated = (items: readonly Row[]): string =>
    items.length === 1 ? items[0].text : `*[${items[0].text}] * ${items.length}`;
  const named = stretchesOf(rows, (row) => `${stemOf(row)} ${row.text} ${row.remark}`);
  if (named.length > MOST_NAMED_LINES)
    return pythonList(stretchesOf(rows, ({ text }) => text).map(({ items }) => repeated(items)));
  const lines = named.map(({ items }) => {
    const { remark } = items[0];
    return `    ${repeated(items)},  # ${nameRows(items)}${remark ? `, ${remark}` : ""}`;
  });
  return `[\n${lines.join("\n")}\n]`;
}

function nameRows(rows: readonly Row[]): string {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  if (first === last) return commentName(first.name);
  // After a constraint that is named by its text, an index would read as a part of the formula.
  if (/[\s<=>]/.test(first.name)) return commentName(stemOf(first));
  return `${commentName(first.name)} to ${commentName(last.name)}`;
}
