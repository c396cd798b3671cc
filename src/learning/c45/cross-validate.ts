import type { Random } from "../../numeric/random.js";
import { InputError } from "../../text/input-error.js";
import { stratifiedFolds } from "../cross-validation.js";
import { classify } from "./classify.js";
import { fitC45 } from "./fit.js";
import { checkedData, type C45Options, type TrainingData } from "./input.js";

/** The share of rows classified correctly when held out. With fewer rows than folds it is leave-one-out. */
export function crossValidateC45(
  data: TrainingData,
  options: C45Options,
  foldCount: number,
  random: Random,
): number {
  const { features, classes, rows, labels } = checkedData(data);
  if (rows.length < 2) throw new InputError("cross-validation needs at least two rows", { field: "rows" });
  const folds = stratifiedFolds(labels, foldCount, random);
  let correct = 0;
  for (const heldOut of new Set(folds)) {
    const isTraining = (_: unknown, index: number): boolean => folds[index] !== heldOut;
    const training = { features, classes, rows: rows.filter(isTraining), labels: labels.filter(isTraining) };
    const tree = fitC45(training, options);
    correct += rows.filter(
      (row, index) => folds[index] === heldOut && classify(tree, row) === labels[index],
    ).length;
  }
  return correct / rows.length;
}
