const SWEEPS = 200;
/** Keeps the weights finite where the outcomes can be told apart perfectly. */
const RIDGE = 0.1;

function linear(weights: readonly number[], inputs: readonly number[]): number {
  return inputs.reduce((total, input, at) => total + input * weights[at + 1], weights[0]);
}

/** The intercept is the first weight. */
export function logisticChance(weights: readonly number[], inputs: readonly number[]): number {
  return 1 / (1 + Math.exp(-linear(weights, inputs)));
}

/** Logistic regression for a few inputs, one weight at a time, with steps that can only lower the loss. */
export function fitLogistic(inputs: readonly (readonly number[])[], outcomes: readonly boolean[]): number[] {
  const columns = [inputs.map(() => 1), ...inputs[0].map((_, at) => inputs.map((row) => row[at]))];
  const weights = columns.map(() => 0);
  const logits = new Float64Array(inputs.length);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    columns.forEach((column, at) => {
      let slope = -RIDGE * weights[at];
      let greatestCurvature = RIDGE;
      column.forEach((input, row) => {
        slope += input * (Number(outcomes[row]) - 1 / (1 + Math.exp(-logits[row])));
        greatestCurvature += input ** 2 / 4;
      });
      const step = slope / greatestCurvature;
      weights[at] += step;
      column.forEach((input, row) => (logits[row] += step * input));
    });
  }
  return weights;
}
