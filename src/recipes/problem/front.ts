// What a program needs only with several objectives.
import type { Objective } from "../../problem/problem.js";
import { commentName } from "../python-text.js";

export function writeSigns(objectives: readonly Objective[]): string {
  const rows = objectives.map(({ name, maximize }) => `    ${maximize ? -1 : 1},  # ${commentName(name)}`);
  return `# For each objective, 1 if it is minimised and -1 if it is maximised.\nSIGNS = np.array([\n${rows.join("\n")}\n])`;
}

/** Defines `watch(genes)`. The last population holds only a part of the front, and under some techniques none of it. */
export const WATCH_FRONT = `
best = {}


def watch(genes):
    """Measures the genes, and remembers the front so far, or else the point with the least violation."""
    measured = measure(genes)
    objectives, violation = judge(*measured)
    if not best or violation < best["violation"]:
        best.update(genes=np.array([genes]), objectives=np.array([objectives]), violation=violation)
    elif violation == 0 and not (best["objectives"] <= objectives).all(axis=1).any():
        kept = (best["objectives"] < objectives).any(axis=1)
        best["genes"] = np.vstack([best["genes"][kept], genes])
        best["objectives"] = np.vstack([best["objectives"][kept], objectives])
    return measured`;
