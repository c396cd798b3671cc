declare module "ml-cart" {
  export class DecisionTreeRegression {
    constructor(options?: { maxDepth?: number; minNumSamples?: number });
    root: object;
    train(rows: number[][], targets: number[]): void;
    predict(rows: number[][]): number[];
  }
}
