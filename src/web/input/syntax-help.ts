import { byId, element } from "../ui/dom.js";
import { paragraph } from "../ui/widgets.js";
import { SYNTAX } from "./syntax.js";

/** The help stays open while the user types, and makes way when they ask for an answer. */
export function startSyntaxHelp(): { close(): void } {
  const help = byId("syntax");
  const close = (): void => help.hidePopover();
  byId("syntax-examples").append(
    ...SYNTAX.flatMap(({ words, example }) => [paragraph(words), element("pre", {}, example)]),
  );
  help.addEventListener("toggle", () => {
    const editor = byId("editor");
    const [covering, covered] = [help, editor].map((box) => box.getBoundingClientRect());
    if (covering.width > 0 && covering.left < covered.right) editor.scrollIntoView();
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && close());
  return { close };
}
