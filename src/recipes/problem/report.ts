import { FRONT_SIZE } from "../../search/front-archive.js";
import { pythonString } from "../python/literals.js";
import { plainName, pythonList } from "../python-text.js";
import type { Statement } from "../statement.js";
import { decodedGenes } from "./decode.js";
import { isPlainPoint } from "./own-values.js";
import { stemOf, stretchesOf } from "./stretches.js";

const MOST_NAMES = 40;

/** Defines `report`, which prints the lines `x:`, `objective:` and `violation:`, and the values by name. */
export function writeReport(statement: Statement): string {
  const decoded = decodedGenes(statement);
  const point = isPlainPoint(statement) ? `${decoded}.tolist()` : `own_values(${decoded})`;
  const report = statement.objectives ? reportFront(point) : reportPoint(point, statement);
  const groups = stretchesOf(statement.variables, stemOf);
  if (groups.length < 2 || groups.length > MOST_NAMES) return report;
  const names = groups.map(({ first, items }) => {
    const isScalar = items.length === 1;
    const name = pythonString(plainName(isScalar ? items[0].name : stemOf(items[0])));
    return `(${name}, ${isScalar ? first : `slice(${first}, ${first + items.length})`})`;
  });
  return `${report}
    names = ${pythonList(names, 1)}
    rounded = [float(f"{value:.7g}") if isinstance(value, float) else value for value in x]
    print("solution:", ", ".join(f"{name} = {rounded[at]!r}" for name, at in names))`;
}

function reportPoint(point: string, { maximize }: Statement): string {
  return `def report(genes):
    x = ${point}
    objective, violation = judge(genes)
    print(f"x: {json.dumps(x)}\\nobjective: {${maximize ? "-" : ""}objective}\\nviolation: {violation}")`;
}

/** Takes what `watch` has remembered, and so spends no evaluations. */
function reportFront(point: string): string {
  return `@np.errstate(all="ignore")
def report(found):
    """Prints up to ${FRONT_SIZE} points of the front, and then the one nearest to the best of every objective."""
    values, violation = found["objectives"], found["violation"]
    order = np.argsort(values[:, 0])[np.linspace(0, len(values) - 1, min(len(values), ${FRONT_SIZE})).astype(int)]
    points = [dict(x=${point}, objectives=(SIGNS * own).tolist())
              for genes, own in zip(found["genes"][order], values[order])]
    print("front:", json.dumps(points if violation == 0 else []))
    scaled = np.nan_to_num((values[order] - values.min(axis=0)) / np.ptp(values, axis=0))
    x, objectives = points[np.linalg.norm(scaled, axis=1).argmin()].values()
    print(f"x: {json.dumps(x)}\\nobjectives: {objectives}\\nviolation: {violation}")`;
}
