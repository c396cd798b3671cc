import { rankingPlot } from "../plots/ranking-plot.js";
import { element } from "../ui/dom.js";
import { counted, fixed, share } from "../ui/format.js";
import { OPTIMIZER_NAMES, SCORE_MEANING } from "../ui/glossary.js";
import {
  button,
  definitions,
  disclosure,
  figure,
  note,
  paragraph,
  section,
  techniqueTag,
} from "../ui/widgets.js";
import type { Answer } from "./answer.js";

function fullName(techniques: Answer["techniques"], technique: string): string {
  const known = techniques.find(({ id }) => id === technique);
  return known ? `${known.name} (${technique})` : technique;
}

function jumpTo(title: string, label: string): HTMLElement {
  return button(label, () => {
    const target = document.querySelector<HTMLElement>(`section[aria-label="${title}"]`);
    target?.scrollIntoView();
    target?.focus();
  });
}

export function verdictSection({ question, advice, techniques }: Answer): HTMLElement {
  const {
    technique,
    name = "your problem",
    summary,
    confidence,
    selector,
    optimizer,
    budget,
    warnings,
    verdict,
    upgrade,
  } = advice;
  const meaning =
    selector === "paper"
      ? "The chance that it succeeds, on problems like the paper's."
      : "The chance that it scores within 0.05 of the best technique.";
  const run = budget === undefined ? "" : ` and ${counted(budget, "evaluation")}`;
  return element(
    "section",
    { className: "verdict", ariaLabel: "Advice" },
    verdict?.status === "infeasible" && element("p", { className: "refutation" }, verdict.text),
    note("For ", element("b", {}, name), `, with ${OPTIMIZER_NAMES[optimizer]}${run}, use`),
    element("h2", { tabIndex: -1 }, fullName(techniques, technique)),
    paragraph(summary),
    upgrade && paragraph(upgrade.summary),
    element(
      "div",
      { className: "toolbar" },
      element("b", {}, `Confidence ${share(confidence)}, ${advice.basis ?? "predicted"}`),
      element("span", { className: "note" }, meaning),
    ),
    element(
      "div",
      { className: "toolbar" },
      jumpTo("Use it in your code", "Get the code"),
      question.isRunnable && jumpTo("Check the advice", "Check the advice"),
      warnings.length > 0 && jumpTo("Warnings", `See ${counted(warnings.length, "warning")}`),
    ),
  );
}

export function rankingSection({ advice: { ranking, selector, basis }, techniques }: Answer): HTMLElement {
  const scores = ranking.map(({ technique, score }) => `${technique} ${fixed(score)}`).join(", ");
  return section(
    "Ranking",
    note(
      selector === "paper"
        ? "Each technique's chance of success, by the paper's trees."
        : `${basis === "measured" ? "Scores from trials and prediction" : "Predicted scores"}. ${SCORE_MEANING}`,
    ),
    figure(`The techniques, best first: ${scores}`, (canvas) =>
      rankingPlot(ranking, (id) => fullName(techniques, id), canvas),
    ),
    disclosure(
      "What each technique does",
      definitions(techniques.map(({ id, description }) => [techniqueTag(id), description])),
    ),
  );
}
