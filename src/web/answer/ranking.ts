import { colourOf } from "../../plots/palette.js";
import { barList } from "../ui/bar-list.js";
import { capitalize, counted, fixed } from "../ui/format.js";
import { SCORE_MEANING } from "../ui/glossary.js";
import { techniqueTag } from "../ui/technique-tag.js";
import { definitions, disclosure, foldedSection, note } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { describeTrial, trialOf } from "./trial-record.js";

export function rankingSection({ advice, techniques }: Answer): HTMLElement {
  const { ranking, selector, trials } = advice;
  const bars = ranking.map(({ technique, score }) => {
    const trial = trialOf(technique, advice);
    return {
      label: techniqueTag(technique, techniques),
      value: fixed(score),
      length: score,
      colour: colourOf(technique),
      caption: trials && (trial ? capitalize(describeTrial(trial)) : "Not tried, so only predicted"),
    };
  });
  const meanings = definitions(
    techniques.map(({ id, description }) => [techniqueTag(id, techniques), description]),
  );
  meanings.className = "stacked";
  return foldedSection(
    "Ranking",
    `How the ${counted(ranking.length, "technique")} compare, and what each does`,
    note(
      selector === "paper"
        ? "Each technique's chance of success, by Malan and Moser's decision trees."
        : `${trials ? "Scores from trial runs and prediction" : "Predicted scores"}. ${SCORE_MEANING}`,
    ),
    barList("The techniques, best first", bars),
    disclosure("What each technique does", meanings),
  );
}
