import type { Schemas, SolveResult } from "../../contract/types.js";
import type { Question } from "../client/question.js";
import { type Child, element } from "../ui/dom.js";
import { counted, number } from "../ui/format.js";
import { OPTIMIZER_NAMES } from "../ui/glossary.js";
import { spellOut, type Techniques } from "../ui/technique-names.js";
import { note, paragraph } from "../ui/widgets.js";
import { warningList } from "./alerts.js";
import { frontView, hasFront } from "./front-view.js";
import { DIGITS, downloads, pointTable, slackView } from "./point-tables.js";
import { solutionCsv } from "./solution-files.js";

export interface SolutionContext {
  question: Question;
  techniques: Techniques;
  knownWarnings: Schemas["Warnings"];
}

export function bestSoFar({ feasible, objective, violation, front }: SolveResult): HTMLElement {
  if (front?.length) return paragraph(`The front so far has ${counted(front.length, "point")}.`);
  if (feasible)
    return paragraph(`The best so far is feasible, with an objective of ${number(objective, DIGITS)}.`);
  return paragraph(
    `No point is feasible yet${violation === null ? "" : `; the least violation is ${number(violation)}`}.`,
  );
}

function headline({
  solution,
  feasible,
  objective,
  maximize,
  method,
  complete,
  verdict,
}: SolveResult): HTMLElement {
  if (!feasible) {
    const outcome =
      verdict.status === "infeasible" ? "There is no solution." : "No feasible point was found.";
    return element(
      "div",
      { className: "outcome danger" },
      element("b", {}, outcome),
      paragraph(verdict.text, solution && " Below is the point that came nearest."),
    );
  }
  const standing = method.provedOptimal
    ? "It is proved to be the optimum."
    : `It is the best that was found${complete ? "" : " before the search stopped"}, and is not proved to be the optimum.`;
  return element(
    "div",
    { className: "outcome" },
    element("b", {}, `Objective ${number(objective, DIGITS)}`),
    element("span", { className: "note" }, maximize ? " maximised" : " minimised"),
    paragraph(`This point meets every constraint. ${standing}`),
  );
}

function pointView(result: SolveResult): HTMLElement[] {
  const { solution, constraints } = result;
  return [
    downloads(result, "solution", solutionCsv),
    element(
      "div",
      { className: "halves" },
      pointTable(solution),
      constraints.length > 0 && slackView(constraints),
    ),
  ];
}

function describeMethod({ text, optimizer }: Schemas["SolveMethod"]): string {
  return optimizer ? text.replace(` ${optimizer} `, ` ${OPTIMIZER_NAMES[optimizer]} `) : text;
}

export function solutionView(
  result: SolveResult,
  { question, techniques, knownWarnings }: SolutionContext,
): Child[] {
  const isNew = ({ code }: Schemas["Warning"]): boolean =>
    !knownWarnings.some((known) => known.code === code);
  const [outcome, ...details] = hasFront(result)
    ? frontView(result, question)
    : [headline(result), ...(result.solution ? pointView(result) : [])];
  return [
    outcome,
    warningList(result.warnings.filter(isNew)),
    ...details,
    note(spellOut(describeMethod(result.method), techniques)),
  ];
}
