import { OPTIMIZER_IDS, OPTIMIZERS } from "../search/optimizers/index.js";
import { TECHNIQUE_SETS, TECHNIQUES, type TechniqueId } from "../search/techniques/index.js";
import { alignColumns } from "./print.js";

const EXAMPLES: Record<string, string[]> = {
  recommend: ["problem.yaml --optimizer scipy-de --budget 10000", "samples.csv --objective-column cost"],
  compare: [
    "problem.yaml --optimizer pymoo-ga --budget 10000",
    "model.nl --objectives all --techniques FR,AP-repair",
  ],
  solve: ["problem.yaml", 'variables.json --command "python3 simulator.py" --budget 2000'],
};

/** What follows the flags in the help of a command that takes a problem: its terms and ids, and examples. */
export function helpFooter(command: string): string {
  const examples = EXAMPLES[command];
  if (!examples) return "";
  const block = (title: string, rows: string[][]): string[] => [
    "",
    `${title}:`,
    ...alignColumns(rows).map((line) => `  ${line}`),
  ];
  return [
    ...block("Terms", [
      ["evaluation", "one computation of the objectives and the constraints at a point"],
      ["survey", "a small sample of points, from which the advice is predicted"],
      ["trial", "a whole run of your optimiser with one technique"],
      ["front", "with several objectives, the feasible points that no other beats in all of them"],
      ["hypervolume", "how much of the objectives' space a front beats; more is better"],
      ["the paper", "Malan and Moser (2019), which compared six of the techniques"],
    ]),
    ...block(
      "Optimisers",
      OPTIMIZER_IDS.map((id) => [id, OPTIMIZERS[id].name]),
    ),
    ...block(
      "Techniques, and the sets that hold them",
      TECHNIQUES.map(({ id, name }) => [id, name, setsHolding(id).join(", ")]),
    ),
    ...block(
      "Examples",
      examples.map((words) => [`feasibly ${command} ${words}`]),
    ),
  ].join("\n");
}

function setsHolding(id: TechniqueId): string[] {
  return Object.entries(TECHNIQUE_SETS).flatMap(([set, ids]) => (ids.includes(id) ? [set] : []));
}
