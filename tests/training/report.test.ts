import fc from "fast-check";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import type { ModelSummary, Schemas } from "../../src/contract/types.js";
import { TECHNIQUE_COLOURS } from "../../src/plots/palette.js";
import { layOutTree } from "../../src/plots/tree-layout.js";
import { treePlot } from "../../src/plots/tree-plot.js";
import type { Measurement } from "../../src/store/measurements.js";
import { unpackModel } from "../../src/store/model-packing.js";
import { currentSeries } from "../../src/store/run-record.js";
import { readShippedMeasurements, readShippedModel } from "../../src/store/shipped.js";
import { PAPER_TECHNIQUE_IDS, type TechniqueId } from "../../src/search/techniques/index.js";
import { PAPER_SURVEY } from "../../training/campaign/surveys.js";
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
    surveys: [{ ...PAPER_SURVEY, evaluations: 1, features: { fsr, rfbx: 0, fvc: null, iz4: 0, iz25: 0.2 } }],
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
    expect(row(exhibit(page, "Table 1"), "Rank")).toEqual(["2(6)", "2(1)", "2(4)", "1(3)", "2(1)", "2(5)"]);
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

  it("opens with the evaluation when the model has one", () => {
    const page = render(study, { evaluation: evaluation("forest") });
    expect(page.querySelector("section")!.textContent).toContain("A rule supports 83%");
    const group = exhibit(page, "forest: Among the paper's six techniques, effort 2,000");
    expect(row(group, "forest")).toEqual(["0.100 [0.050, 0.150]", "50% [−10%, 70%]"]);
    expect(row(group, "always FR")).toEqual(["0.200", "–"]);
    expect(group.innerHTML).toContain(TECHNIQUE_COLOURS.FR);
    expect(row(exhibit(page, "Calibration"), "70%")).toEqual(["65%", "40"]);
  });

  it("has no gap with the shipped results", () => {
    const page = parseHTML(renderReport(unpackModel(readShippedModel()), readShippedMeasurements())).document;
    expect(texts(page, ".missing")).toEqual([]);
    expect(row(exhibit(page, "Instances"), "All")).toEqual(["72(72)", "70(70)", "142"]);
    expect(page.querySelectorAll("#trees .panel p.published")).toHaveLength(13);
    expect(page.querySelector("#rules svg")).not.toBeNull();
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
    expect(texts(page, "#evaluation svg text")).toContain(name);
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
