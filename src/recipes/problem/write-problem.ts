import { joinBlocks } from "../python-text.js";
import { hasEqualities, type Statement } from "../statement.js";
import { readFilledIn, writeBlank } from "./blank.js";
import { writeBounds } from "./bounds.js";
import { callEvaluate, decodedGenes, needsDecoding, writeDecode } from "./decode.js";
import { writeSigns } from "./front.js";
import { writeOwnValues } from "./own-values.js";
import { writeReport } from "./report.js";

/**
 * The part of a program that every library shares. A search may use `LOWER` and `UPPER` for the genes, `LEAST` and
 * `MOST` for the constraints, `measure` and `judge`, and `INTEGRALITY` and `TOLERANCE` if the problem needs them.
 * With several objectives, `judge` takes what `measure` gave.
 */
export function writeProblem(statement: Statement): string {
  return joinBlocks([
    `# ---- Your problem ----\n\n${(statement.source ?? writeBlank(statement)).trim()}`,
    writeBounds(statement),
    ...(statement.objectives ? [writeSigns(statement.objectives)] : []),
    ...writeOwnValues(statement),
    ...writeDecode(statement),
    writeMeasure(statement),
    writeJudge(statement),
    writeReport(statement),
  ]);
}

function writeMeasure(statement: Statement): string {
  const { source, maximize, objectives } = statement;
  if (source !== undefined && !maximize && !objectives && !needsDecoding(statement))
    return "measure = evaluate  # the optimiser's genes are the point itself";
  const opening = `def measure(genes):\n    """The objective${objectives ? "s" : ""} to minimise, and the constraints' bodies."""`;
  const call = callEvaluate(statement, decodedGenes(statement));
  const steps = source === undefined ? readFilledIn(call, statement) : readPrinted(call, statement);
  return [opening, ...steps].join("\n    ");
}

function readPrinted(call: string, { maximize, objectives }: Statement): string[] {
  if (objectives) return [`objectives, bodies = ${call}`, "return SIGNS * objectives, bodies"];
  return maximize ? [`objective, bodies = ${call}`, "return -objective, bodies"] : [`return ${call}`];
}

/** `fmax` passes over the NaN that an infinite body leaves at an infinite bound, but not over an undefined body. */
function writeJudge(statement: Statement): string {
  const violation = `excess = np.fmax(LEAST - bodies, bodies - MOST)
    is_met = excess <= ${hasEqualities(statement) ? "TOLERANCE * (LEAST == MOST)" : "0"}
    violation = excess[~is_met].sum() / max(1, len(excess))`;
  if (statement.objectives)
    return `@np.errstate(all="ignore")
def judge(objectives, bodies):
    """The objectives to minimise, and the mean violation. All are infinite at an undefined point."""
    ${violation}
    is_defined = np.isfinite([*objectives, violation]).all()
    return (objectives, violation) if is_defined else (np.full(len(SIGNS), np.inf), np.inf)`;
  return `@np.errstate(all="ignore")
def judge(genes):
    """The objective to minimise, and the mean violation. Both are infinite at an undefined point."""
    objective, bodies = measure(genes)
    ${violation}
    return (float(objective), violation) if np.isfinite(objective + violation) else (np.inf, np.inf)`;
}
