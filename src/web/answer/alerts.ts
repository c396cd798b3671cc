import type { Schemas, Verdict } from "../../contract/types.js";
import { type Child, element } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { spellOut, type Techniques } from "../ui/technique-names.js";
import { foldedSection, paragraph, section } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { isSerious } from "./seriousness.js";

function forThePage({ code, message }: Schemas["Warning"], techniques: Techniques): string {
  if (code === "exact-solver") return `${message} On this page, press Solve it.`;
  // Only these name techniques. In any other, a word that looks like an id is one of the user's names.
  return ["no-supporting-rule", "untrained-techniques"].includes(code)
    ? spellOut(message, techniques)
    : message;
}

export function warningList(warnings: Schemas["Warnings"]): Child {
  const items = warnings.map(({ message }) => element("li", {}, message));
  return items.length > 0 && element("ul", { className: "warnings" }, ...items);
}

/** The warnings that add something to the verdict. */
function warningsOf({ advice: { warnings, verdict }, techniques }: Answer): Schemas["Warnings"] {
  const saidByVerdict =
    verdict?.status === "infeasible"
      ? ["empty-bounds", "no-feasible-point", "constraint-never-met"]
      : ["no-feasible-point"];
  return warnings
    .filter(({ code }) => !verdict || !saidByVerdict.includes(code))
    .map((warning) => ({ ...warning, message: forThePage(warning, techniques) }));
}

function alert(kind: "danger" | "caution", title: string, content: Child): HTMLElement {
  return Object.assign(section(title, content), { className: `alert ${kind}` });
}

function verdictAlert({ status, text }: Verdict): Child {
  if (status === "infeasible") return alert("danger", "This problem has no solution", paragraph(text));
  return status === "unknown" && alert("caution", "No feasible point has been found", paragraph(text));
}

/** What must be read before the advice. */
export function alertSections(answer: Answer): Child[] {
  const { verdict } = answer.advice;
  const serious = warningsOf(answer).filter(isSerious);
  return [
    verdict && verdictAlert(verdict),
    serious.length > 0 && alert("caution", "Before you follow the advice", warningList(serious)),
  ];
}

export function remarksSection(answer: Answer): Child {
  const remarks = warningsOf(answer).filter((warning) => !isSerious(warning));
  return (
    remarks.length > 0 &&
    foldedSection(
      "Remarks",
      `${counted(remarks.length, "thing")} that we noticed on the way`,
      warningList(remarks),
    )
  );
}
