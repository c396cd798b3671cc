import { isOpen, type Statement } from "../statement.js";

/** How a problem's constraints become pymoo's `G`, met at 0 or below, and `H`, met at 0. */
interface Conversion {
  setUp: string[];
  values: string[];
  counts: string;
}

const unchanged = (source: string): Conversion => ({
  setUp: [],
  values: [`out["F"], out["G"] = ${source}(genes)`],
  counts: "n_ieq_constr=len(CONSTRAINTS)",
});

const bySides = (source: string): Conversion => ({
  setUp: [
    "EQUAL = LEAST == MOST",
    "FLOOR, CEILING = np.isfinite(LEAST) & ~EQUAL, np.isfinite(MOST) & ~EQUAL",
  ],
  values: [
    `out["F"], bodies = ${source}(genes)`,
    'out["G"] = np.concatenate([LEAST[FLOOR] - bodies[FLOOR], bodies[CEILING] - MOST[CEILING]])',
    'out["H"] = bodies[EQUAL] - MOST[EQUAL]',
  ],
  counts: "n_ieq_constr=FLOOR.sum() + CEILING.sum(),\n                      n_eq_constr=EQUAL.sum()",
});

export const OWN_TOLERANCE = [
  "CONFIG = Individual.default_config()",
  'CONFIG["cv_eq"]["eps"] = TOLERANCE',
  "Individual.default_config = lambda: CONFIG  # where pymoo keeps its tolerance for equalities",
];

/** `source` is the Python function that gives the objective and the bodies. */
export function conversionOf(statement: Statement, source: string): Conversion {
  const isAsPymooWants = statement.constraints.every(
    ({ lower, upper }) => lower === -Infinity && upper === 0,
  );
  return isAsPymooWants && !isOpen(statement) && statement.computed.length === 0
    ? unchanged(source)
    : bySides(source);
}
