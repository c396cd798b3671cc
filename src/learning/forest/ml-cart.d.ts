declare module "ml-cart" {
  export class DecisionTreeClassifier {
    constructor(options?: { maxDepth?: number; minNumSamples?: number });
    train(rows: number[][], classes: number[]): void;
    predict(rows: number[][]): number[];
  }
}
