import { pythonString } from "../python/literals.js";
import { plainName, pythonList } from "../python-text.js";
import type { Statement } from "../statement.js";
import { decodedGenes } from "./decode.js";
import { isPlainPoint } from "./own-values.js";
import { stemOf, stretchesOf } from "./stretches.js";

const MOST_NAMES = 40;

/** Defines `report(genes)`, which prints the lines `x:`, `objective:` and `violation:`, and the values by name. */
export function writeReport(statement: Statement): string {
  const point = decodedGenes(statement);
  const report = `def report(genes):
    x = ${isPlainPoint(statement) ? `${point}.tolist()` : `own_values(${point})`}
    objective, violation = judge(genes)
    print(f"x: {json.dumps(x)}\\nobjective: {${statement.maximize ? "-" : ""}objective}\\nviolation: {violation}")`;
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
