import { frontCsv } from "../../contract/csv.js";
import type { Schemas, SolveResult } from "../../contract/types.js";
import type { Question } from "../client/question.js";
import { frontPlotKey } from "../plots/front-plot.js";
import { type Child, element } from "../ui/dom.js";
import { counted, messageOf } from "../ui/format.js";
import { note, paragraph } from "../ui/widgets.js";
import { frontPicker } from "./front-picker.js";
import { constraintFinder } from "./point-slack.js";
import { downloads, objectiveTable, pointTable, slackView } from "./point-tables.js";

export type FrontResult = SolveResult & Required<Pick<SolveResult, "criteria" | "front">>;

/** Spares the server a request for every point that a held key passes. */
const PAUSE_MILLISECONDS = 150;

export function hasFront(result: SolveResult): result is FrontResult {
  return result.feasible && Boolean(result.front?.length);
}

function headline({ front, complete, method }: FrontResult): HTMLElement {
  const meaning =
    front.length === 1
      ? "It meets every constraint, and no point that was found is better in any objective."
      : "Each meets every constraint, and none of them beats another in all objectives.";
  return element(
    "div",
    { className: "outcome" },
    element("b", {}, `A front of ${counted(front.length, "point")}`),
    paragraph(meaning, !complete && !method.provedOptimal && " The search stopped before its end."),
  );
}

/** A front from which to pick a point, starting with the balanced one. */
export function frontView(result: FrontResult, question: Question): Child[] {
  const { criteria, front, objectives } = result;
  const values = front.map((point) => point.objectives);
  const balanced = Math.max(0, values.map(String).indexOf(String(objectives)));
  const [title, tables] = [element("h3", {}), element("div", {})];
  const slack = slackPanel(result, question);

  function show(index: number): void {
    const remark = index === balanced && front.length > 1 ? ", which balances the objectives" : "";
    title.textContent = `Point ${index + 1} of ${front.length}${remark}`;
    tables.replaceChildren(objectiveTable(criteria, values[index]), pointTable(front[index].solution));
    slack?.show(front[index].solution, index === balanced);
  }

  return [
    headline(result),
    downloads(result, "front", frontCsv),
    front.length > 1 &&
      note(`${frontPlotKey(criteria)} Click the plot, or move the slider, to pick a point.`),
    ...frontPicker(criteria, values, balanced, show),
    title,
    element("div", { className: "halves" }, tables, slack?.holder),
  ];
}

function slackPanel(
  { constraints }: SolveResult,
  question: Question,
): { holder: HTMLElement; show(point: Schemas["NamedPoint"], isSolution: boolean): void } | undefined {
  if (constraints.length === 0) return undefined;
  const holder = element("div", { className: "slack" });
  const findConstraints = constraintFinder(question);
  let asking: AbortController | undefined;

  function fill(content: HTMLElement): void {
    holder.replaceChildren(content);
    holder.ariaBusy = "false";
  }

  async function show(point: Schemas["NamedPoint"], isSolution: boolean): Promise<void> {
    asking?.abort();
    if (isSolution) return fill(slackView(constraints));
    const { signal } = (asking = new AbortController());
    holder.ariaBusy = "true";
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
    if (signal.aborted) return;
    const content = await findConstraints(point, signal).then(slackView, (error: unknown) =>
      element("p", { className: "failure", role: "alert" }, `The slack is unknown. ${messageOf(error)}`),
    );
    if (!signal.aborted) fill(content);
  }

  return { holder, show: (point, isSolution) => void show(point, isSolution) };
}
