import fc from "fast-check";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import type { ModelSummary, Schemas } from "../../src/contract/types.js";
import { colourOf } from "../../src/plots/palette.js";
import { layOutTree } from "../../src/plots/tree-layout.js";
import { treePlot } from "../../src/plots/tree-plot.js";
import type { Measurement } from "../../src/store/measurements.js";
import { unpackModel } from "../../src/store/model-packing.js";
import { currentSeries } from "../../src/store/run-record.js";
import { readShippedMeasurements, readShippedModel } from "../../src/store/shipped.js";
import { OPTIMIZER_IDS } from "../../src/search/optimizers/index.js";
import { PAPER_TECHNIQUE_IDS, TECHNIQUE_SETS, type TechniqueId } from "../../src/search/techniques/index.js";
import { PAPER_SURVEY } from "../../training/campaign/surveys.js";
import { headline } from "../../training/headline.js";
import { publishedClimb, sampledClimb } from "../../training/report/hill-climbs.js";
import { renderReport, renderSummary } from "../../training/report/report.js";

type TreeNode = Schemas["TreeNode"];

const SUMMARY: ModelSummary = {
  id: "m1",
  createdAt: "2026-01-02T00:00:00Z",
  instances: 0,
  runs: 0,
  sources: [],
  features: [],
  trees: [],
};

const leaf = (label: string): TreeNode => ({ label, counts: [7, 2] });
const fork = (feature: string, threshold: number, atMost: TreeNode, above: TreeNode): TreeNode => ({
  ...leaf("FR"),
  split: { feature, threshold, atMost, above },
});
const ruleTree = (root: TreeNode, title = "A tree"): Schemas["RuleTree"] => ({
  id: "t",
  title,
  selector: "default",
  instances: 9,
  accuracy: 0.8,
  classes: ["FR", "BO"],
  root,
});

/** A two-variable instance on which only `winner` does well. */
function measurement(
  name: string,
  winner: TechniqueId,
  fsr: number,
  { source = "cec2010", budget = 40_000 } = {},
): Measurement {
  return {
    instance: {
      fingerprint: name,
      name,
      source,
      family: name,
      optimizer: "de",
      variables: 2,
      constraints: 1,
      credit: name,
    },
    surveys: [
      { ...PAPER_SURVEY, evaluations: 4000, features: { fsr, rfbx: 0, fvc: null, iz4: 0, iz25: 0.2 } },
    ],
    runs: PAPER_TECHNIQUE_IDS.map((technique) => {
      const final = { objective: technique === winner ? -1 : 5, violation: 0 };
      return { ...currentSeries("de", technique, budget), number: 0, final, best: final };
    }),
  };
}

const render = (measurements: Measurement[], summary: Partial<ModelSummary> = {}) =>
  parseHTML(renderSummary({ ...SUMMARY, ...summary }, measurements)).document;
const texts = (parent: ParentNode, selector: string) =>
  [...parent.querySelectorAll(selector)].map((node) => node.textContent);
const exhibit = (page: Document, title: string) =>
  [...page.querySelectorAll("figure")].find((figure) =>
    figure.querySelector("h3")!.textContent.startsWith(title),
  )!;
const row = (figure: Element, heading: string) =>
  texts(
    [...figure.querySelectorAll("tr")].find((line) => line.firstChild!.textContent === heading)!,
    "td",
  );

describe("the report", () => {
  const study = [
    measurement("C01-2D", "FR", 0),
    measurement("b", "BO", 0.2),
    measurement("c", "BO", 0.4),
    measurement("d", "BO", 0.6),
  ];

  it("puts our figures beside the paper's, and ignores other sources", () => {
    const page = render([...study, measurement("e", "DP", 0, { source: "mine" })]);
    expect(row(exhibit(page, "Table 1"), "FR")).toEqual([
      "1.000(1.000)",
      "−1.000(−0.362)",
      "0.000(0.000)",
      "1(3)",
    ]);
    expect(row(exhibit(page, "Figure 2"), "Median")).toEqual(["2(6)", "2", "2", "2", "2", "1(2)"]);
    expect(row(exhibit(page, "Table 2"), "CEC 2010")).toEqual(["100%", "100%", "100%", "75%", "100%", "25%"]);
    expect(exhibit(page, "Instances").textContent).toContain("costs 10% of a run's budget on CEC 2010");
    expect(row(exhibit(page, "Table 2"), "All")).toEqual([
      "100%(68%)",
      "100%(81%)",
      "100%(65%)",
      "75%(64%)",
      "100%(65%)",
      "25%(42%)",
    ]);
    // Spearman's coefficient of (0, 1, 1, 1) with rising values is √0.6.
    expect(row(exhibit(page, "Table 3"), "BO").slice(0, 3)).toEqual(["0.77(0.17)", "–(0.10)", "–(−0.10)"]);
    expect(row(exhibit(page, "Table 5"), "Feas").at(-1)).toBe("0%(32%)");
    expect(row(exhibit(page, "Table 7"), "FsR")[1]).toBe("0.300 to 0.400(0.041 to 0.267)");
  });

  it.each([
    ["no measurements", []],
    ["no runs at the paper's budget", [measurement("a", "FR", 0.5, { budget: 400 })]],
    ["no samples", [{ ...measurement("a", "FR", 0.5), surveys: [] }]],
  ])("keeps all 13 tables and figures, and marks the gaps, given %s", (_, measurements) => {
    const page = render(measurements);
    expect(texts(page, "h3").filter((title) => /^(Table|Figure) \d/.test(title))).toHaveLength(13);
    for (const title of ["Table 1", "Table 4", "Figure 4", "Figure 5"])
      expect(exhibit(page, title).textContent).toContain("Not shown");
    expect(page.toString()).not.toMatch(/NaN|Infinity|>undefined/);
    expect(page.querySelector("#evaluation")).toBeNull();
  });

  const evaluation = (name: string): ModelSummary["evaluation"] => ({
    folds: 5,
    ruleAgreement: 0.83,
    treeAgreement: 0.6,
    calibration: [{ confidence: 0.7, observed: 0.65, cases: 40 }],
    groups: [
      {
        group: name,
        effort: 2000,
        instances: 30,
        families: 10,
        bestConstant: "FR",
        selectors: [
          {
            selector: "always FR",
            regret: { value: 0.2, low: null, high: null },
            gapClosed: { value: null, low: null, high: null },
          },
          {
            selector: name,
            regret: { value: 0.1, low: 0.05, high: 0.15 },
            gapClosed: { value: 0.5, low: -0.1, high: 0.7 },
          },
        ],
      },
    ],
  });

  it("explains every technique and optimiser before it uses their ids", () => {
    const terms = texts(render([]).querySelector("section")!, "dt").flatMap((term) => term.split(", "));
    expect(terms).toEqual([...TECHNIQUE_SETS.all, ...OPTIMIZER_IDS]);
  });

  it("sums up the evaluation, and charts each selector in its own row of the table", () => {
    const page = render(study, { evaluation: evaluation("forest") });
    expect(texts(page, ".overview td")).toEqual(["30 (10)", "FR 0.200", "50% [−10%, 70%]"]);
    const regrets = page.querySelector(".regrets")!;
    expect(texts(regrets, "tbody th")).toEqual(["Prediction", "Always FR"]);
    expect(row(regrets, "Prediction")).toEqual(["", "0.100 [0.050, 0.150]", "50% [−10%, 70%]"]);
    expect(row(regrets, "Always FR")).toEqual(["", "0.200", "–"]);
    expect(texts(regrets, ".axis span")).toEqual(["0", "0.1", "0.2"]);
    const [predicted, fixed] = regrets.querySelectorAll("tbody tr");
    const place = (line: Element, mark: string, attribute: string) =>
      line.querySelector(mark)!.getAttribute(attribute);
    expect(place(predicted, "circle", "cx")).toBe("50.0%");
    expect(["x1", "x2"].map((end) => place(predicted, "line:not(.baseline)", end))).toEqual([
      "25.0%",
      "75.0%",
    ]);
    expect(place(predicted, ".baseline", "x1")).toBe(place(fixed, "circle", "cx"));
    expect(fixed.innerHTML).toContain(colourOf("FR"));
    expect(row(page.querySelector("#calibration")!, "70%")).toEqual(["65%", "40"]);
  });

  it("has a headline for the end of a training", () => {
    expect(headline({ evaluation: evaluation("forest") }).at(-1)).toBe(
      "  Among the paper's six techniques, effort 2,000, 30 problems: always using FR has a regret of 0.200; the prediction has 0.100 (gap closed: 50%).",
    );
    expect(headline({})).toEqual([]);
  });

  it("has no gap with the shipped results", () => {
    const page = parseHTML(renderReport(unpackModel(readShippedModel()), readShippedMeasurements())).document;
    expect(texts(page, ".missing")).toEqual([]);
    expect(row(exhibit(page, "Instances"), "All")).toEqual(["72(72)", "70(70)", "142"]);
    expect(page.querySelectorAll("#trees .panel p.published")).toHaveLength(13);
    expect(texts(page, "#rules > details > summary").sort()).toEqual(
      OPTIMIZER_IDS.map((id) => `Under ${id}`).sort(),
    );
    expect(page.querySelector("#rules svg")).not.toBeNull();
    expect(page.querySelectorAll("#calibration svg")).toHaveLength(3);
    // A source or selector without words of its own would show by its id.
    expect(
      texts(page, "#evaluation th, #evaluation b").filter((text) => /^(forest|trials|models)/.test(text)),
    ).toEqual([]);
  });

  it("keeps names as text, and loads nothing", () => {
    const name = `"'></svg></title><img/src=x><script>&amp;`;
    const page = render([measurement(name, "FR", 0.5)], {
      id: name,
      sources: [{ source: name, instances: 1, families: 1 }],
      evaluation: evaluation(name),
      trees: [ruleTree(fork(name, 1, leaf("FR"), leaf("BO")), name)],
    });
    expect(page.querySelectorAll("script, img, link, iframe, [src]")).toHaveLength(0);
    expect(texts(page, "#instances tbody th")).toEqual([name]);
    expect(texts(page, "#evaluation tbody th")).toContain(name);
    expect(texts(page, "#rules svg text")[0]).toContain(name);
  });
});

describe("Figure 1", () => {
  it("has the course that the paper describes", () => {
    const steps = publishedClimb();
    expect(steps.map(({ violation }) => violation)).toEqual([0, 1, 2, 1, 0, 0, 0, 1, 2, 1, 0]);
    expect([0, 4, 5, 6, 10].map((step) => steps[step].fitness)).toEqual([0, 625, 625, 625, 625 + 400]);
  });

  it("shows one walk, which rises at every step", () => {
    const fitness = sampledClimb().map((step) => step.fitness);
    expect(fitness.length).toBeGreaterThan(2);
    expect(fitness.every((value, at) => at === 0 || value > fitness[at - 1])).toBe(true);
  });
});

describe("a drawn tree", () => {
  it("lights a rule's path and nothing else", () => {
    const tree = ruleTree(
      fork("fvc", 0.5, fork("iz4", 0.1, leaf("FR"), leaf("BO")), fork("iz4", 0.1, leaf("FR"), leaf("FR"))),
    );
    const path = [
      { feature: "fsr", operator: ">", threshold: 0 },
      { feature: "fvc", operator: "<=", threshold: 0.5 },
      { feature: "iz4", operator: ">", threshold: 0.1 },
    ] as const;
    const svg = treePlot(tree, { document: parseHTML("<html></html>").document, description: "", path });
    expect(texts(svg, "[data-lit=true] text")).toEqual([
      "fvc ≤ 0.5?",
      "yes",
      "iz4 ≤ 0.1?",
      "no",
      "BO (2 of 9)",
    ]);
  });

  it("never overlaps its nodes or drops a word, however deep and wordy", () => {
    const { node } = fc.letrec<{ node: TreeNode }>((tie) => ({
      node: fc.oneof(
        { maxDepth: 10 },
        fc.constant(leaf("FR")),
        fc
          .tuple(fc.lorem({ maxCount: 30 }), tie("node"), tie("node"))
          .map(([name, atMost, above]) => fork(name, 1, atMost, above)),
      ),
    }));
    const property = fc.property(node, (root) => {
      layOutTree(ruleTree(root), { width: 320 }).forEach(({ node: { split }, lines, y }, at, all) => {
        expect(lines.join(" ")).toBe(split ? `${split.feature} ≤ 1?` : "FR (7 of 9)");
        if (at > 0) expect(y).toBeGreaterThan(all[at - 1].y + all[at - 1].height);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});
