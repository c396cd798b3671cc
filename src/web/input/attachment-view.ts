import { checkAmplFile } from "../client/requests.js";
import { element } from "../ui/dom.js";
import { listed, messageOf } from "../ui/format.js";
import type { Attachment } from "./files.js";
import { describeSize } from "./problem-size.js";

/** What stands in the editor's place for a file that is not edited here. */
export function attachmentView({ kind, file, names }: Attachment): HTMLElement[] {
  const title = element("b", {}, file.name);
  if (kind === "workbook") return [title, element("span", {}, "A workbook, read as a table of samples.")];

  const size = element("span", { role: "status" }, "Reading the model…");
  checkAmplFile(file, names).then(
    (model) => (size.textContent = `An AMPL model with ${describeSize(model)}.`),
    (error: unknown) => Object.assign(size, { className: "wrong", textContent: messageOf(error) }),
  );
  const endings = (["col", "row"] as const).flatMap((part) =>
    names?.[part] === undefined ? [] : `.${part}`,
  );
  const naming = names
    ? `The names come from its ${listed(endings)}.`
    : "Drop its .col and .row files to see your own names.";
  return [title, size, element("span", { className: "note" }, naming)];
}
