import { type Child, present } from "../ui/dom.js";
import { section, warningList } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { constraintsSection } from "./constraints.js";
import { landscapeSection } from "./landscape.js";
import { measureSection } from "./measure.js";
import { metricsSection } from "./metrics.js";
import { reasonsSection } from "./reasons.js";
import { curlSection, recipesSection } from "./recipes.js";
import { tableReadingSection } from "./table-reading.js";
import { rankingSection, verdictSection } from "./verdict.js";

/** `replaced` aborts when another answer takes this one's place. */
export function answerView(answer: Answer, replaced: AbortSignal): (Node | string)[] {
  const { warnings, landscape } = answer.advice;
  const sections: Child[] = [
    landscape.table && tableReadingSection(landscape.table),
    verdictSection(answer),
    rankingSection(answer),
    landscape.sample && landscapeSection(landscape.sample, landscape),
    metricsSection(answer),
    reasonsSection(answer),
    warnings.length > 0 && section("Warnings", warningList(warnings)),
    constraintsSection(landscape),
    measureSection(answer, replaced),
    recipesSection(answer.advice),
    curlSection(answer.question),
  ];
  return present(sections);
}
