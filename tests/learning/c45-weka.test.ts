import { execFileSync } from "node:child_process";
import { beforeAll, expect, it } from "vitest";
import { classDistribution, classify, fitC45 } from "../../src/learning/c45/index.js";
import { sumOverLeaves } from "../../src/learning/c45/tree.js";
import { Random } from "../../src/numeric/random.js";
import { packagePath } from "../../src/paths.js";
import { describeWith } from "../support/requirements.js";

/** Raise this for a longer comparison. */
const CASE_COUNT = Number(process.env.J48_CASES ?? 60);
const UNSEEN_ROWS = 60;

/** Ways to turn a uniform number into a value: smooth, tied, and close enough to meet J48's tolerances. */
const SCALES: ((share: number) => number)[] = [
  (share) => share,
  (share) => 2000 * share - 1000,
  (share) => Math.round(share),
  (share) => Math.floor(share * 5),
  (share) => Math.round(share * 30) / 10,
  (share) => share * 3e-4,
  (share) => 10 ** (24 * share - 12),
];

function generateCase(seed: number) {
  const random = new Random("j48", seed);
  const classes = random.shuffle(["a", "b", "c", "d", "e", "f"]).slice(0, 2 + (seed % 5));
  const scales = Array.from({ length: 1 + random.below(8) }, () => random.pick(SCALES));
  const features = scales.map((_, index) => `x${index}`);
  const slopes = classes.map(() => scales.map(() => random.normal()));
  const size = random.pick([5, 20, 60, 142, 142, 300, 300, 800]);
  const noise = random.pick([0, 0.1, 0.3, 0.6]);
  const missing = seed % 2 === 0 ? 0 : random.pick([0.03, 0.15, 0.4]);

  const examples = Array.from({ length: size + UNSEEN_ROWS }, (_, index) => {
    const shares = scales.map(() => random.next());
    const scores = slopes.map((slope) =>
      slope.reduce((sum, by, at) => sum + by * Math.cos(5 * shares[at]), 0),
    );
    const missingRate = index >= size && index % 2 === 0 ? 0.3 : missing;
    return {
      row: shares.map((share, at) => (random.next() < missingRate ? null : scales[at](share))),
      label: random.next() < noise ? random.pick(classes) : classes[scores.indexOf(Math.max(...scores))],
    };
  });
  const options = {
    confidence: random.pick([0.01, 0.1, 0.25, 0.25, 0.4, 0.5]),
    minLeaf: random.pick([1, 1, 2, 2, 2, 3, 5, 10, 30]),
  };
  return { features, classes, examples, size, options };
}

function driverLine({ features, classes, examples, size, options }: ReturnType<typeof generateCase>) {
  return [
    `-C ${options.confidence} -M ${options.minLeaf}`,
    size,
    "@relation generated",
    ...features.map((feature) => `@attribute ${feature} numeric`),
    `@attribute class {${classes}}`,
    "@data",
    ...examples.map(({ row, label }) => `${row.map((value) => value ?? "?")},${label}`),
  ].join("\t");
}

describeWith("weka", "C4.5 against WEKA's J48", (wekaJar) => {
  const cases = Array.from({ length: CASE_COUNT }, (_, seed) => generateCase(seed));
  let answers: { leaves: number; classes: number[]; distributions: number[][] }[];

  beforeAll(() => {
    const driver = packagePath("tests", "learning", "J48Driver.java");
    const output = execFileSync("java", ["-XX:TieredStopAtLevel=1", "-cp", wekaJar, driver], {
      input: cases.map(driverLine).join("\n"),
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    answers = JSON.parse(`[${output.trim().split("\n")}]`);
  });

  it("is compared on trees large enough to differ", () => {
    expect(answers.filter(({ leaves }) => leaves >= 10).length).toBeGreaterThan(CASE_COUNT / 5);
  });

  it.each([...cases.keys()])("has the same size, predictions and probabilities on data set %i", (seed) => {
    const { features, classes, examples, size, options } = cases[seed];
    const rows = examples.map(({ row }) => row);
    const labels = examples.slice(0, size).map(({ label }) => label);
    const tree = fitC45({ features, classes, rows: rows.slice(0, size), labels }, options);

    const answer = answers[seed];
    expect(sumOverLeaves(tree.root, () => 1)).toBe(answer.leaves);
    expect(rows.map((row) => classes.indexOf(classify(tree, row)))).toEqual(answer.classes);
    const differences = rows.flatMap((row, index) =>
      classDistribution(tree, row).map((share, at) => Math.abs(share - answer.distributions[index][at])),
    );
    expect(Math.max(...differences)).toBeLessThan(1e-9);
  });
});
