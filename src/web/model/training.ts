import type { Benchmark, ModelSummary } from "../../contract/types.js";
import { counted, number, whole } from "../ui/format.js";
import { captioned, type Column, longTable, table } from "../ui/table.js";
import { disclosure, foldedSection, note, paragraph } from "../ui/widgets.js";
import { describeGroup } from "./groups.js";

const SOURCE_COLUMNS: Column<ModelSummary["sources"][number]>[] = [
  {
    title: "Source",
    isText: true,
    cell: ({ source }) => captioned(describeGroup(source).title, describeGroup(source).description),
  },
  { title: "Problems", cell: ({ instances }) => whole(instances) },
  { title: "Families", cell: ({ families }) => whole(families) },
];

const BENCHMARK_COLUMNS: Column<Benchmark>[] = [
  { title: "Problem", isText: true, cell: ({ id }) => id },
  { title: "Variables", cell: ({ variables }) => whole(variables) },
  { title: "Constraints", cell: ({ constraints }) => whole(constraints) },
  { title: "Feasible share", cell: ({ metrics }) => number(metrics.fsr, 2) },
  { title: "Credit", isText: true, cell: ({ credit }) => credit },
];

export function trainingSection(
  { id, createdAt, instances, runs, sources }: ModelSummary,
  benchmarks: Benchmark[],
): HTMLElement {
  return foldedSection(
    "What did it learn from?",
    `${counted(instances, "problem")} and ${counted(runs, "run")}`,
    paragraph(
      `The techniques were run on ${counted(instances, "problem")}, in ${counted(runs, "run")} altogether. `,
      "The model learnt which features of a problem go with which technique doing well.",
    ),
    table("Sources", SOURCE_COLUMNS, sources),
    disclosure(
      "All training problems",
      longTable("Training problems", BENCHMARK_COLUMNS, benchmarks, ({ id, source, family, credit }) =>
        [id, source, family, credit].join(" "),
      ),
    ),
    note(`Model ${id}, fitted on ${createdAt.slice(0, 10)}.`),
  );
}
