import { DecisionTreeClassifier } from "ml-cart";

const MOST_DEPTH = 3;

/** One CART tree of ml-cart. Nodes with at most `leastToSplit` rows are leaves. The result gives a row's label. */
export function fitCart<Label>(
  rows: number[][],
  labels: readonly Label[],
  leastToSplit: number,
): (row: number[]) => Label {
  const classes = [...new Set(labels)];
  const tree = new DecisionTreeClassifier({ maxDepth: MOST_DEPTH, minNumSamples: leastToSplit });
  tree.train(
    rows,
    labels.map((label) => classes.indexOf(label)),
  );
  return (row) => classes[tree.predict([row])[0]];
}
