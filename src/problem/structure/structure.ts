import { Work } from "../../numeric/work.js";
import { type Formulation, objectivesOf } from "../formulation.js";
import { findDegrees } from "./degrees.js";
import { type LinearForm, linearForm } from "./linear-form.js";
import { type LinearRow, linearRows } from "./linear-rows.js";

export type Kind = "linear" | "quadratic" | "other";

export interface Structure {
  /** The highest kind, if there are several. */
  objective: Kind;
  constraints: Kind[];
  /** What the whole is, if its objectives and all its constraints are linear. */
  program?: "linear" | "mixed-integer";
  /** The linear constraints, as far as the work allowed. */
  rows: LinearRow[];
  /** Each objective, if all are linear and the work allowed. */
  costs?: LinearForm[];
}

/** In terms visited while multiplying out: a few milliseconds. */
export const QUICK_STRUCTURE_WORK = 40_000;

const KIND_BY_DEGREE: readonly Kind[] = ["linear", "linear", "quadratic", "other"];
const INDEPENDENT_TYPES: readonly string[] = ["real", "integer", "binary", "categorical"];

/** Tells linear, quadratic and other formulas apart in one pass, and multiplies out the linear ones under a cap. */
export function analyzeStructure(formulation: Formulation, cap = QUICK_STRUCTURE_WORK): Structure {
  const { graph, variables } = formulation;
  const work = new Work(cap);
  const found = findDegrees(formulation);
  const bodies = objectivesOf(formulation).map(({ body }) => body);
  const objective = KIND_BY_DEGREE[Math.max(...bodies.map((body) => found.degrees[body]))];
  const forms = bodies.map((body) =>
    objective === "linear" ? linearForm(graph, [[body, 1]], work) : undefined,
  );
  const costs = forms.every((form) => form !== undefined) ? forms : undefined;
  const rows: LinearRow[] = [];
  const constraints = formulation.constraints.map(({ body }, index): Kind => {
    const own = work.left > 0 ? linearRows(formulation, index, found, work) : undefined;
    rows.push(...(own ?? []));
    return own ? "linear" : KIND_BY_DEGREE[found.degrees[body]];
  });
  const structure = { objective, constraints, rows, costs };
  const isProgram =
    [objective, ...constraints].every((kind) => kind === "linear") &&
    variables.every(({ type }) => INDEPENDENT_TYPES.includes(type));
  if (!isProgram) return structure;
  return {
    ...structure,
    program: variables.every(({ type }) => type === "real") ? "linear" : "mixed-integer",
  };
}
