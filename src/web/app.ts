import { startAdviceView } from "./advice-view.js";
import { modelView } from "./model/model-view.js";
import { byId } from "./ui/dom.js";
import { loadInto } from "./ui/widgets.js";

function showView(): void {
  const view = location.hash === "#model" ? "model" : "advice";
  byId("advice-view").hidden = view !== "advice";
  byId("model-view").hidden = view !== "model";
  document.title = view === "model" ? "Feasibly: the model" : "Feasibly";
  for (const link of document.querySelectorAll<HTMLAnchorElement>("nav a"))
    link.ariaCurrent = link.hash === `#${view}` ? "page" : null;
  if (view === "model") void loadInto(byId("model"), modelView);
}

startAdviceView();
showView();
addEventListener("hashchange", showView);
