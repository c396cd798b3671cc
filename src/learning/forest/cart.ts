import { DecisionTreeRegression } from "ml-cart";
import { growWithRule, midpoints, type Targets } from "./split-rules.js";

/** One CART regression tree over all targets. The result gives the training rows in the leaf that a row reaches. */
export function fitCart(rows: number[][], targets: Targets, minLeaf: number): (row: number[]) => number[] {
  const tree = new DecisionTreeRegression();
  const leaves = growWithRule(targets, midpoints, minLeaf, () => tree.train(rows, [...rows.keys()]));
  return (row) => leaves[tree.predict([row])[0]];
}
