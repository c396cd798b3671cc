import { exhibit, panel, type Section, sideBySide } from "../layout.js";
import { type Study, SUBSETS } from "../study.js";
import { BOX_NOTE, failureTable, rankPlot } from "./performance.js";

export function subsetsSection(study: Study): Section {
  const body = [
    exhibit(
      "Figure 4. Ranks on each subset",
      BOX_NOTE,
      sideBySide(SUBSETS.map((subset) => panel(subset, rankPlot(study, subset)))),
    ),
    exhibit(
      "Table 5. Share of each subset on which each technique fails",
      "Failure is as in Table 2.",
      failureTable(study, SUBSETS),
    ),
  ];
  return { id: "subsets", title: "How they fare on each subset", body };
}
