import type { Recipe, Recommendation } from "../../contract/types.js";
import { storedKey } from "../client/api-key.js";
import { curlCommand } from "../client/curl.js";
import type { Question } from "../client/question.js";
import { codeBlock } from "../ui/code-block.js";
import { type Child, element } from "../ui/dom.js";
import { chooser, disclosure, note, paragraph, section } from "../ui/widgets.js";

const LIBRARY_NAMES: Record<Recipe["library"], string> = {
  pymoo: "pymoo",
  scipy: "SciPy",
  pagmo: "pagmo",
  deap: "DEAP",
};

function recipeView({ fidelity, note: remark, code }: Recipe): Child[] {
  const match =
    fidelity === "exact" ? "Compares solutions exactly as measured. " : "Near to what was measured. ";
  return [paragraph(element("b", {}, match), ...withCode(remark)), codeBlock("the recipe", code)];
}

/** Sets what stands between backticks as code. */
function withCode(text: string): Child[] {
  return text.split("`").map((part, index) => (index % 2 === 0 ? part : element("code", {}, part)));
}

export function recipesSection({ recipes, settings }: Recommendation): HTMLElement {
  return section(
    "Use it in your code",
    recipes.length > 0 && chooser("Library", recipes, ({ library }) => LIBRARY_NAMES[library], recipeView),
    settings && disclosure("The exact settings, for any other library", paragraph(settings)),
  );
}

export function curlSection(question: Question): HTMLElement {
  const needsKey = storedKey() !== null;
  return section(
    "Ask from a script",
    note(
      "This command gets the same advice as JSON.",
      typeof question.body !== "string" && " Run it in the folder that holds your file.",
      needsKey && " Set FEASIBLY_API_KEY to your key first.",
    ),
    codeBlock("the curl command", curlCommand(question, location.origin, needsKey)),
  );
}
