import type { ConstraintReport, Landscape, Schemas } from "../../contract/types.js";
import type { Child } from "../ui/dom.js";
import { number, share } from "../ui/format.js";
import { type Column, longTable } from "../ui/table.js";
import { disclosure, foldedSection, note } from "../ui/widgets.js";

const CONSTRAINT_COLUMNS: Column<ConstraintReport>[] = [
  {
    title: "Constraint",
    isText: true,
    cell: ({ name, kind }) => (kind === "equality" ? `${name} (equality)` : name),
  },
  { title: "Violated", cell: ({ violatedShare }) => share(violatedShare) },
  { title: "Mean", cell: ({ meanViolation }) => number(meanViolation) },
  { title: "Worst", cell: ({ maxViolation }) => number(maxViolation) },
];

const UNDEFINED_COLUMN: Column<ConstraintReport> = {
  title: "Undefined",
  cell: ({ undefinedShare }) => share(undefinedShare),
};

const BOUND_COLUMNS: Column<Schemas["InferredBound"]>[] = [
  { title: "Variable", isText: true, cell: ({ variable }) => variable },
  { title: "Bound", cell: ({ side, value }) => `${side === "lower" ? "≥" : "≤"} ${number(value, 6)}` },
  {
    title: "From",
    isText: true,
    cell: ({ origin }) => (origin === "constraints" ? "the constraints" : "the default bounds"),
  },
];

function constraintTable(constraints: readonly ConstraintReport[]): HTMLElement {
  const hasUndefined = constraints.some(({ undefinedShare }) => undefinedShare > 0);
  return longTable(
    "Constraints",
    hasUndefined ? [...CONSTRAINT_COLUMNS, UNDEFINED_COLUMN] : CONSTRAINT_COLUMNS,
    constraints.toSorted((a, b) => b.violatedShare - a.violatedShare),
    ({ name }) => name,
  );
}

export function constraintsSection({ constraints = [], bounds = [] }: Landscape): Child {
  if (constraints.length + bounds.length === 0) return undefined;
  return foldedSection(
    "Constraints",
    "Which of them are hardest to meet",
    ...(constraints.length === 0
      ? []
      : [
          note(
            "How often the sampled points violate each one, and by how much when they do: on average, and at worst.",
          ),
          constraintTable(constraints),
        ]),
    bounds.length > 0 &&
      disclosure(
        "Bounds that were filled in",
        longTable("Bounds", BOUND_COLUMNS, bounds, ({ variable }) => variable),
      ),
  );
}
