import { pythonBoolean, pythonNumber } from "../../../formats/python/literals.js";
import type { Variable } from "../../../problem/problem.js";
import { commentName, pythonList } from "../python-text.js";
import { searchedVariables, type Statement } from "../statement.js";
import { stemOf, stretchesOf } from "./stretches.js";

interface Row {
  name: string;
  /** A Python tuple. */
  text: string;
  remark?: string;
}

/** Beyond this many lines, a table is packed and goes without names. */
const MOST_NAMED_LINES = 60;

const VARIABLES_COMMENT = "# The bounds of each variable that is searched, and whether it is whole.";
const SEEN_COMMENT =
  "# They are the least and the greatest value in your table: widen them to what is allowed.";
const CONSTRAINTS_COMMENT = "# The bounds of each constraint's body. Equal bounds make an equality.";

const NO_VARIABLES = `VARIABLES = [
    # TO FILL IN, such as (0.0, 1.0, False) for a real number from 0 to 1.
]`;
const NO_CONSTRAINTS = `CONSTRAINTS = [
    # TO FILL IN, such as (-np.inf, 0.0) for g(x) <= 0, or (0.0, 0.0) for h(x) = 0.
]`;
const REFUSAL = `if not VARIABLES:
    raise NotImplementedError("Fill in VARIABLES, CONSTRAINTS and evaluate(x), at the top of this program.")`;

/** The variables, the constraints and the direction, as constants and then as arrays. */
export function writeBounds(statement: Statement): string {
  const { origin, variables, maximize, equalityTolerance } = statement;
  const isKnown = variables.length > 0;
  return [
    VARIABLES_COMMENT,
    ...(origin === "table" && isKnown ? [SEEN_COMMENT] : []),
    isKnown ? `VARIABLES = ${writeTable(searchedVariables(statement).map(variableRow))}` : NO_VARIABLES,
    CONSTRAINTS_COMMENT,
    origin === "metrics" ? NO_CONSTRAINTS : `CONSTRAINTS = ${writeTable(constraintRows(statement))}`,
    `TOLERANCE = ${pythonNumber(equalityTolerance)}  # of the equalities`,
    `SIGN = ${maximize ? -1 : 1}  # 1 minimises the objective, and -1 maximises it`,
    "",
    ...(isKnown ? [] : [REFUSAL]),
    "LOWER, UPPER, INTEGRALITY = map(np.array, zip(*VARIABLES))",
    "LEAST, MOST = np.reshape(CONSTRAINTS, (-1, 2)).T",
  ].join("\n");
}

function variableRow({ name, type, lower, upper, values }: Variable): Row {
  if (type === "permutation") return { name, text: "(0.0, 1.0, False)", remark: "as random keys" };
  const text = `(${pythonNumber(lower)}, ${pythonNumber(upper)}, ${pythonBoolean(type !== "real")})`;
  return { name, text, remark: values && "as a place in VALUES" };
}

function constraintRows({ constraints, computed }: Statement): Row[] {
  const alwaysMet = new Set(computed.flatMap(({ rows }) => rows.map(({ constraint }) => constraint)));
  return constraints.map(({ name, lower, upper }, index) =>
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
    const [first, last] = [items[0], items[items.length - 1]];
    const names = first === last ? [first.name] : [first.name, last.name];
    return `    ${repeated(items)},  # ${names.map(commentName).join(" to ")}${first.remark ? `, ${first.remark}` : ""}`;
  });
  return `[\n${lines.join("\n")}\n]`;
}
