import { describe, expect, it } from "vitest";
import {
  classDistribution,
  classify,
  crossValidateC45,
  fitC45,
  tracePath,
} from "../../src/learning/c45/index.js";
import { Random } from "../../src/numeric/random.js";
import { InputError } from "../../src/text/input-error.js";

const copies = <Item>(count: number, item: Item) => Array.from({ length: count }, () => item);

const shapes = {
  features: ["width", "height"],
  rows: [...copies(6, [1, 1]), ...copies(6, [1, 9]), ...copies(4, [5, 1]), ...copies(4, [5, 9])],
  labels: [...copies(12, "narrow"), ...copies(4, "flat"), ...copies(4, "big")],
};
const tree = fitC45(shapes);

describe("fitC45", () => {
  it("gives plain JSON, with sorted classes and thresholds from the data", () => {
    expect(JSON.parse(JSON.stringify(tree))).toStrictEqual(tree);
    expect(tree.classes).toEqual(["big", "flat", "narrow"]);
    expect(tree.root).toMatchObject({ counts: [4, 4, 12], split: { feature: "width", threshold: 1 } });
  });

  it("shares a row with a missing value between the branches", () => {
    const rows = [...copies(6, [0]), ...copies(2, [1]), [null]];
    const { split } = fitC45({ features: ["x"], rows, labels: [..."aaaaaabbb"] }).root;
    expect([split?.atMost.counts, split?.above.counts]).toEqual([
      [6, 0.75],
      [0, 2.25],
    ]);
  });

  it("settles a tie by the order of the classes", () => {
    const tied = { features: ["x"], rows: [[null], [null]], labels: ["b", "a"] };
    expect(classify(fitC45(tied), [0])).toBe("a");
    expect(classify(fitC45({ ...tied, classes: ["b", "a"] }), [0])).toBe("b");
  });

  it("keeps a value exactly one tolerance above another on its own side of the cut", () => {
    const rows = [[0], ...copies(4, [1e-6]), ...copies(5, [1])];
    const { split } = fitC45({ features: ["x"], rows, labels: [..."aaaaabbbbb"] }).root;
    expect(split).toMatchObject({ atMost: { counts: [5, 0] }, above: { counts: [0, 5] } });
  });

  it("fits one row, whatever its names", () => {
    const single = fitC45({ features: ["__proto__"], rows: [[1]], labels: ["constructor"] });
    expect(single.root).toEqual({ counts: [1], label: "constructor" });
  });

  it.each([
    [{ rows: [] }, {}, "rows: must be a list of at least one row"],
    [{ rows: [[1]] }, {}, "rows[0]: has 1 values for 2 features"],
    [{ rows: [[1, NaN]] }, {}, "rows[0][1]: must be a finite number"],
    [{ rows: [["1", 2]] }, {}, "rows[0][0]: must be a finite number"],
    [{ labels: ["a"] }, {}, "labels: has 1 labels for 20 rows"],
    [{ labels: [1] }, {}, "labels[0]: must be a string"],
    [{ features: ["x", "x"] }, {}, 'features[1]: "x" appears twice'],
    [{ classes: ["narrow"] }, {}, 'labels[12]: "flat" is not one of the classes'],
    [{}, { confidence: 0.6 }, "confidence: must be a number from 1e-9 to 0.5"],
    [{}, { minLeaf: 0 }, "minLeaf: must be a whole number"],
    [{}, { minleaf: 3 }, "minleaf: is not an option"],
  ])("refuses %j with options %j", (change: any, options: any, message) => {
    const fit = () => fitC45({ ...shapes, ...change }, options);
    expect(fit).toThrow(InputError);
    expect(fit).toThrow(message);
  });
});

describe("classify", () => {
  it("blends the branches below a missing value by their training weight", () => {
    expect(classDistribution(tree, [null, 9])).toEqual([0.4, 0, 0.6]);
    expect(classify(tree, [null, 9])).toBe("narrow");
  });

  it("refuses a row or a tree that does not fit", () => {
    expect(() => classify(tree, [1])).toThrow("row: has 1 values for 2 features");
    expect(() => classify(tree, [1, Infinity])).toThrow("row[1]: must be a finite number");
    expect(() => classify({} as any, [1, 1])).toThrow("tree: must be a tree");
    expect(() => classify({ ...tree, features: ["x", "y"] }, [1, 1])).toThrow('tree: splits on "width"');
  });
});

describe("tracePath", () => {
  const wide = { feature: "width", operator: ">", threshold: 1, value: 7 };

  it("lists the conditions down to the leaf", () => {
    expect(tracePath(tree, [7, 0])).toStrictEqual({
      conditions: [wide, { feature: "height", operator: "<=", threshold: 1, value: 0 }],
      node: { counts: [0, 4, 0], label: "flat" },
    });
  });

  it("stops at a missing feature only if the path needs it", () => {
    expect(tracePath(tree, [7, null])).toEqual({
      conditions: [wide],
      node: tree.root.split?.above,
      blockedBy: "height",
    });
    expect(tracePath(tree, [0, null]).blockedBy).toBeUndefined();
  });
});

describe("crossValidateC45", () => {
  it("is perfect on separable classes", () => {
    expect(crossValidateC45(shapes, {}, 4, new Random(1))).toBe(1);
  });

  it("leaves one out when rows are fewer than folds, and never trains on it", () => {
    const data = { features: ["x"], rows: copies(4, [0]), labels: [..."aabb"] };
    expect(crossValidateC45(data, {}, 10, new Random(1))).toBe(0);
  });

  it("refuses a single row", () => {
    const data = { features: ["x"], rows: [[0]], labels: ["a"] };
    expect(() => crossValidateC45(data, {}, 10, new Random(1))).toThrow("at least two rows");
  });
});
