import { mean, median } from "../numeric/statistics.js";

type Values = Readonly<Record<string, number | null>>;

/** Named features as rows of numbers, and distances between such rows. */
export interface FeatureSpace {
  names: string[];
  /** Stand in for missing values. */
  medians: number[];
  deviations: number[];
}

/** One wild feature must not make a problem unlike all others. */
const LARGEST_GAP = 4;

export function fitFeatureSpace(names: readonly string[], examples: readonly Values[]): FeatureSpace {
  const columns = names.map((name) => examples.flatMap((example) => example[name] ?? []));
  const deviation = (values: number[], centre = mean(values)): number =>
    Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
  return {
    names: [...names],
    medians: columns.map((values) => median(values) || 0),
    deviations: columns.map((values) => deviation(values) || 1),
  };
}

export function toRow({ names, medians }: FeatureSpace, values: Values): number[] {
  return names.map((name, at) => values[name] ?? medians[at]);
}

/** The root mean square of the differences, in standard deviations. */
export function distance(
  { deviations }: FeatureSpace,
  first: readonly number[],
  second: readonly number[],
): number {
  let total = 0;
  for (let at = 0; at < first.length; at++)
    total += Math.min(LARGEST_GAP, Math.abs(first[at] - second[at]) / deviations[at]) ** 2;
  return Math.sqrt(total / first.length);
}
