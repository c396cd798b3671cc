import type { Schemas } from "../../contract/types.js";
import { parseBudget } from "./budget.js";
import { chosenSetup } from "./setups.js";

/** The options that the form's enabled fields set. An empty field leaves the API's default. */
export function readOptions(form: HTMLFormElement): Schemas["RecommendOptions"] {
  const fields = new FormData(form);
  const text = (name: string): string | undefined => String(fields.get(name) ?? "").trim() || undefined;
  const list = (name: string): string[] | undefined => text(name)?.split(/\s*,\s*/);
  const [lower, upper] = ["lower", "upper"].map(text);
  if (!lower !== !upper) throw new Error("Give both default bounds, or neither.");
  return {
    techniques: "all",
    optimizer: chosenSetup(form).optimizer,
    budget: parseBudget(text("budget") ?? ""),
    selector: text("selector") as Schemas["SelectorId"] | undefined,
    defaultBounds: lower ? [Number(lower), Number(upper)] : undefined,
    objectives: fields.has("objectives") ? "all" : undefined,
    objectiveColumn: text("objectiveColumn"),
    objectiveColumns: list("objectiveColumns"),
    maximizeColumns: list("maximizeColumns"),
    violationColumn: text("violationColumn"),
    inequalityColumns: list("inequalityColumns"),
    equalityColumns: list("equalityColumns"),
    variableColumns: list("variableColumns"),
    sheet: text("sheet"),
    maximize: fields.has("maximize") || undefined,
    feasibleWhen: fields.has("nonnegative") ? "nonnegative" : undefined,
  };
}

/** The field for an option that an error's message asks for. */
export function fieldAskedFor(form: HTMLFormElement, message: string): HTMLElement | undefined {
  const [option] =
    /default ?bounds|(?:objective|violation|(?:in)?equality)Columns?|(?<=option )sheet/i.exec(message) ?? [];
  const field = option && form.elements.namedItem(option.startsWith("default") ? "lower" : option);
  return field instanceof HTMLElement ? field : undefined;
}
