import type { Recipe } from "../../contract/types.js";
import { storedKey } from "../client/api-key.js";
import { curlCommand } from "../client/curl.js";
import type { Question } from "../client/question.js";
import { codeBlock } from "../ui/code-block.js";
import { type Child, element } from "../ui/dom.js";
import { fileNameFor } from "../ui/download.js";
import { chooser, disclosure, foldedSection, note, paragraph, section } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { forVisitor } from "./install-line.js";

const LIBRARY_NAMES: Record<Recipe["library"], string> = {
  pymoo: "pymoo",
  scipy: "SciPy",
  pagmo: "pagmo",
  deap: "DEAP",
  cmaes: "cmaes",
};

function recipeView(recipe: Recipe, problem?: string): Child[] {
  const { library, fidelity, note: remark } = recipe;
  const { code, installLine } = forVisitor(recipe);
  const match = fidelity === "exact" ? "Compares solutions exactly as we did. " : "Near to what we ran. ";
  return [
    codeBlock("the program", code, fileNameFor(problem, `${library}.py`)),
    note(element("b", {}, match), ...withCode(remark)),
    installLine && paragraph("It needs our Python package, which you can install from this server:"),
    installLine && codeBlock("the install command", installLine),
  ];
}

/** Sets what stands between backticks as code. */
function withCode(text: string): Child[] {
  return text.split("`").map((part, index) => (index % 2 === 0 ? part : element("code", {}, part)));
}

export function recipesSection({ question, advice: { recipes, settings, name } }: Answer): HTMLElement {
  const isPicked = ({ library }: Recipe): number => Number(library === question.library);
  const lacksPicked =
    question.library && !recipes.some(isPicked) ? LIBRARY_NAMES[question.library] : undefined;
  return section(
    "Use it in your code",
    lacksPicked &&
      paragraph(
        `There is no program for ${lacksPicked} with several objectives. The exact settings below say what to build there.`,
      ),
    recipes.length > 0 &&
      chooser(
        "A Python program for",
        recipes.toSorted((a, b) => isPicked(b) - isPicked(a)),
        ({ library }) => LIBRARY_NAMES[library],
        (recipe) => recipeView(recipe, name),
      ),
    settings && disclosure("The exact settings, for any other library", paragraph(settings)),
  );
}

export function curlSection(question: Question): HTMLElement {
  const needsKey = storedKey() !== null;
  return foldedSection(
    "Ask from a script",
    "The same request as a curl command",
    note(
      "This command gets the same advice as JSON.",
      typeof question.body !== "string" && " Run it in the folder that holds your file.",
      needsKey && " Set FEASIBLY_API_KEY to your key first.",
    ),
    codeBlock("the curl command", curlCommand(question, location.origin, needsKey)),
  );
}
