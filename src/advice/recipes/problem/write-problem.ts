import { joinBlocks } from "../python-text.js";
import type { Statement } from "../statement.js";
import { writeBlank } from "./blank.js";
import { writeBounds } from "./bounds.js";
import { callEvaluate, writeDecode } from "./decode.js";
import { writeOwnValues } from "./own-values.js";
import { writeReport } from "./report.js";

// `fmax` passes over the NaN that an infinite body leaves at an infinite bound, but not over an undefined body.
const MEAN_VIOLATION = `
def mean_violation(bodies):
    excess = np.fmax(LEAST - bodies, bodies - MOST)
    excess[excess <= TOLERANCE * (LEAST == MOST)] = 0
    return float(excess.sum()) / max(1, len(excess))`;

/**
 * The part of a program that every library shares. A search may use `LOWER`, `UPPER` and `INTEGRALITY` for the genes,
 * `LEAST`, `MOST` and `TOLERANCE` for the constraints, `measure` and `mean_violation`.
 */
export function writeProblem(statement: Statement): string {
  return joinBlocks([
    `# ---- Your problem ----\n\n${(statement.source ?? writeBlank(statement)).trim()}`,
    writeBounds(statement),
    ...writeOwnValues(statement),
    writeDecode(statement),
    writeMeasure(statement),
    MEAN_VIOLATION,
    writeReport(statement),
  ]);
}

function writeMeasure(statement: Statement): string {
  const bodies =
    statement.source === undefined ? "np.array(bodies, float).reshape(len(CONSTRAINTS))" : "bodies";
  return `def measure(genes):
    """The objective, turned so that lower is better, and the constraints' bodies."""
    x = decode(genes)
    objective, bodies = ${callEvaluate(statement)}
    return SIGN * float(objective), ${bodies}`;
}
