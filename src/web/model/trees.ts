import type { ModelSummary, Schemas } from "../../contract/types.js";
import { percent, whole } from "../ui/format.js";
import { OPTIMIZER_NAMES } from "../ui/glossary.js";
import { spellOut, type Techniques } from "../ui/technique-names.js";
import { givesRules, treeView } from "../ui/tree-view.js";
import { chooser, foldedSection, paragraph } from "../ui/widgets.js";

interface ListedTree {
  tree: Schemas["RuleTree"];
  optimizer: string;
  /** The budget and the kind of input that it was trained for. */
  setting: string;
  question: string;
  isAmongSix: boolean;
}

const TITLE = /^(.+): ([\w-]+), effort (\d+), (.+), from the (.+)$/;

function listTree(tree: Schemas["RuleTree"]): ListedTree {
  const [, question, optimizer, effort, among, source] = TITLE.exec(tree.title) ?? [];
  // The trees of the paper's method, and those of a model of format 1, have plainer titles.
  if (!question) {
    const method = tree.selector === "paper" ? "Malan and Moser's method" : "the default advice";
    return { tree, optimizer: method, setting: "Any", question: tree.title, isAmongSix: false };
  }
  return {
    tree,
    optimizer: OPTIMIZER_NAMES[optimizer as Schemas["OptimizerId"]] ?? optimizer,
    setting: `${whole(Number(effort))}, ${source}`,
    question,
    isAmongSix: among !== "all techniques",
  };
}

/** Narrows the trees down by one of their fields. */
function chooseBy(
  label: string,
  field: "optimizer" | "setting",
  trees: ListedTree[],
  viewOf: (chosen: ListedTree[]) => HTMLElement,
): HTMLElement {
  return chooser(label, [...new Set(trees.map((tree) => tree[field]))], String, (value) => [
    viewOf(trees.filter((tree) => tree[field] === value)),
  ]);
}

/** The trees behind this page's advice: those that choose among all techniques, if the model has any. */
function listTrees({ trees }: ModelSummary): ListedTree[] {
  const listed = trees
    .filter(givesRules)
    .toSorted((a, b) => a.selector.localeCompare(b.selector))
    .map(listTree);
  const used = listed.filter(({ isAmongSix }) => !isAmongSix);
  return used.some(({ tree }) => tree.selector === "default") ? used : listed;
}

export function treesSection(model: ModelSummary, techniques: Techniques): HTMLElement {
  const { evaluation } = model;
  const trees = listTrees(model);
  const byQuestion = (chosen: ListedTree[]): HTMLElement =>
    chooser(
      "Question",
      chosen,
      ({ question }) => spellOut(question, techniques),
      ({ tree }) => treeView(tree, model, techniques),
    );
  const bySetting = (chosen: ListedTree[]): HTMLElement =>
    chooseBy("Budget and input", "setting", chosen, byQuestion);
  return foldedSection(
    "Do the reasons match the advice?",
    "The decision trees that put advice into words",
    paragraph(
      "The prediction comes from a random forest and a regression, which are too large to read. Where it leaves the best general choice, the first rule names the features that made it do so. The other rules come from small decision trees fitted to the same data. ",
      evaluation &&
        `On unseen problems, at least one of their rules supports the advice ${percent(evaluation.ruleAgreement)} of the time, ` +
          `and one tree alone gives the same advice ${percent(evaluation.treeAgreement)} of the time. `,
      "When no rule supports a choice, the answer says so.",
    ),
    trees.length > 0 && chooseBy("Trees for", "optimizer", trees, bySetting),
  );
}
