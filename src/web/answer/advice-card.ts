import type { Recommendation } from "../../contract/types.js";
import { type Child, element } from "../ui/dom.js";
import { counted, finePercent, number, share } from "../ui/format.js";
import { OPTIMIZER_NAMES, USUAL_TECHNIQUE } from "../ui/glossary.js";
import { nameOf, spellOut } from "../ui/technique-names.js";
import { keyFigures, note, paragraph } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { describeTrial, trialOf } from "./trial-record.js";

/** What the server calls a problem that has no name. */
const UNNAMED = "problem";

function expectations(advice: Recommendation): HTMLElement {
  const { technique, feasibleChance, confidence, selector } = advice;
  const typical = trialOf(technique, advice)?.median;
  const figures: [string, string][] = [];
  if (feasibleChance !== undefined)
    figures.push([share(feasibleChance), "chance that a run ends feasible, meeting every constraint"]);
  if (typical?.violation === 0)
    figures.push(
      typical.hypervolume === undefined
        ? [number(typical.objective, 6), "objective of a typical trial run"]
        : [finePercent(typical.hypervolume), "of the best known front's hypervolume, in a typical trial run"],
    );
  figures.push([
    share(confidence),
    selector === "paper"
      ? "chance of success, on problems like Malan and Moser's"
      : "confidence that no other technique does clearly better",
  ]);
  return keyFigures(figures);
}

/** How the technique that the user has now, most likely, did on the same problem. */
function usualOutcome({ advice, techniques }: Answer): Child {
  const name = nameOf(USUAL_TECHNIQUE, techniques);
  const trial = advice.technique !== USUAL_TECHNIQUE && trialOf(USUAL_TECHNIQUE, advice);
  const subject =
    advice.optimizer === "scipy-de"
      ? `Without the polish, ${name}, the nearest to SciPy's own rule,`
      : `Most libraries' default, ${name},`;
  return trial && paragraph(`${subject} ${describeTrial(trial)}.`);
}

function grounds({ question, advice: { basis, summary, selector }, techniques }: Answer): HTMLElement {
  const isMeasured = basis === "measured";
  const cause = question.isRunnable
    ? "No trial runs fitted into a quick answer, so check the advice if you can."
    : "Trial runs need the problem itself, and not only samples of it.";
  return paragraph(
    element("b", {}, isMeasured ? "Measured. " : "Predicted, not measured. "),
    spellOut(summary, techniques),
    !isMeasured && selector !== "paper" && ` ${cause}`,
  );
}

/** What to use, what it does, what to expect, and how we know. */
export function adviceCard(answer: Answer, buttons: HTMLElement[]): HTMLElement {
  const { advice, techniques } = answer;
  const { technique, name = UNNAMED, optimizer, budget, verdict, upgrade } = advice;
  const isHopeless = verdict?.status === "infeasible";
  const run = `${OPTIMIZER_NAMES[optimizer]}${budget === undefined ? "" : ` and ${counted(budget, "evaluation")}`}`;
  const outlook = isHopeless
    ? [paragraph("No technique can end feasible here. Correct the problem, and then ask again.")]
    : [expectations(advice), grounds(answer), usualOutcome(answer)];
  return element(
    "section",
    { className: isHopeless ? "card hopeless" : "card", ariaLabel: "Advice", tabIndex: -1 },
    note(
      "For ",
      name === UNNAMED ? "your problem" : element("b", {}, name),
      `, with ${run}, `,
      isHopeless ? "to come as near as you can, use" : "use",
    ),
    element("h2", {}, `${nameOf(technique, techniques)} `, element("code", {}, technique)),
    paragraph(techniques.find(({ id }) => id === technique)?.description),
    ...outlook,
    upgrade && paragraph(spellOut(upgrade.summary, techniques)),
    element("div", { className: "toolbar" }, ...buttons),
  );
}
