export { classDistribution, classify, tracePath, type Condition, type TreePath } from "./classify.js";
export { crossValidateC45 } from "./cross-validate.js";
export { fitC45 } from "./fit.js";
export type { C45Options, TrainingData } from "./input.js";
export type { Row, Split, Tree, TreeNode } from "./tree.js";
