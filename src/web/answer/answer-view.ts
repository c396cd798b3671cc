import { element, present } from "../ui/dom.js";
import { button, goTo } from "../ui/widgets.js";
import { adviceCard } from "./advice-card.js";
import { alertSections, remarksSection } from "./alerts.js";
import type { Answer } from "./answer.js";
import { constraintsSection } from "./constraints.js";
import { landscapeSection } from "./landscape.js";
import { measureSection } from "./measure.js";
import { metricsSection } from "./metrics.js";
import { rankingSection } from "./ranking.js";
import { reasonsSection } from "./reasons.js";
import { curlSection, recipesSection } from "./recipes.js";
import type { Solver } from "./solve.js";
import { tableReadingSection } from "./table-reading.js";

/** What to do next, as sections and as the card's buttons that lead to them. */
function nextSteps(
  answer: Answer,
  solver: Solver,
  replaced: AbortSignal,
): { sections: HTMLElement[]; buttons: HTMLElement[] } {
  const recipes = recipesSection(answer);
  const getCode = button("Get the code", () => goTo(recipes));
  if (!answer.question.isRunnable) return { sections: [recipes], buttons: [getCode] };
  solver.omit(answer.advice.warnings);
  const measure = measureSection(answer, replaced);
  return {
    sections: [recipes, solver.section, measure],
    buttons: [getCode, button("Solve it", solver.start), button("Check the advice", () => goTo(measure))],
  };
}

/** `replaced` aborts when another answer takes this one's place. */
export function answerView(answer: Answer, solver: Solver, replaced: AbortSignal): (Node | string)[] {
  const { question, advice } = answer;
  const { landscape } = advice;
  const { sections, buttons } = nextSteps(answer, solver, replaced);
  return present([
    ...alertSections(answer),
    landscape.table && tableReadingSection(landscape.table),
    adviceCard(answer, buttons),
    ...sections,
    element(
      "div",
      { className: "folds" },
      remarksSection(answer),
      rankingSection(answer),
      reasonsSection(answer),
      landscapeSection(advice),
      metricsSection(answer),
      constraintsSection(landscape),
      curlSection(question),
    ),
  ]);
}
