import { groupBy } from "../numeric/group-by.js";
import { Random } from "../numeric/random.js";
import { InputError } from "../text/input-error.js";

/** A fold for each row. Fold sizes differ by at most one, and so does each class's count in them. */
export function stratifiedFolds(labels: readonly string[], foldCount: number, random: Random): number[] {
  checkFoldCount(foldCount);
  const folds = new Array<number>(labels.length);
  rowsByName(labels)
    .flatMap((rows) => random.shuffle(rows))
    .forEach((row, turn) => (folds[row] = turn % foldCount));
  return folds;
}

/** A fold for each row, with no group divided. The largest groups go first, each to the emptiest fold. */
export function groupedFolds(groups: readonly string[], foldCount: number, random: Random): number[] {
  checkFoldCount(foldCount);
  const largestFirst = random.shuffle(rowsByName(groups)).sort((one, other) => other.length - one.length);
  const folds = new Array<number>(groups.length);
  const sizes = new Array<number>(Math.min(foldCount, largestFirst.length)).fill(0);
  for (const rows of largestFirst) {
    const emptiest = sizes.reduce((best, size, fold) => (size < sizes[best] ? fold : best), 0);
    sizes[emptiest] += rows.length;
    for (const row of rows) folds[row] = emptiest;
  }
  return folds;
}

/** A fold that follows from the group's name alone, so that adding a group moves no other. */
export function foldOfGroup(name: string, foldCount: number): number {
  return new Random("fold", name).below(foldCount);
}

function rowsByName(names: readonly string[]): number[][] {
  return groupBy([...names.keys()], (row) => names[row]);
}

function checkFoldCount(foldCount: number): void {
  if (!Number.isInteger(foldCount) || foldCount < 2) {
    throw new InputError("must be a whole number of at least 2", { field: "foldCount" });
  }
}
