import { isListed } from "../expression/recurrence.js";
import { freeNames } from "../expression/syntax/free-names.js";
import type { Definition, Name } from "../expression/syntax/tree.js";
import { InputError } from "../../text/input-error.js";
import { shorten } from "../../text/shorten.js";

/** One definition, or several that use one another. */
export interface DefinitionGroup {
  members: Definition[];
  isRecurrence: boolean;
}

interface Visit {
  definition: Definition;
  parent?: Visit;
  uses: Name[];
  /** Its place among the open visits, and the earliest such place that it leads back to. */
  place: number;
  earliest: number;
  backwardUse?: Name;
  isGrouped?: boolean;
}

const LONGEST_CYCLE_TEXT = 200;

/** The uses of definitions in an expression. A call can only be of a lambda, whatever else has its name. */
export function usedDefinitions(
  expression: Definition["expression"],
  definitions: ReadonlyMap<string, Definition>,
): Name[] {
  return freeNames(expression).filter(({ name, isCalled }) => {
    const used = definitions.get(name);
    return used !== undefined && (!isCalled || used.expression.kind === "lambda");
  });
}

/**
 * The roots and the definitions that they need, each group after those that it uses, by Tarjan's algorithm.
 * Keeps its own stack, as chains can be very long.
 */
export function orderDefinitions(
  definitions: ReadonlyMap<string, Definition>,
  roots: Iterable<string> = definitions.keys(),
): DefinitionGroup[] {
  const groups: DefinitionGroup[] = [];
  const visits = new Map<string, Visit>();
  const open: Visit[] = [];

  function enter(name: string, parent?: Visit): Visit {
    const definition = definitions.get(name) as Definition;
    const uses = usedDefinitions(definition.expression, definitions).reverse();
    const visit = { definition, parent, uses, place: open.length, earliest: open.length };
    visits.set(name, visit);
    open.push(visit);
    return visit;
  }

  for (const root of roots) {
    let visit = visits.has(root) ? undefined : enter(root);
    while (visit) {
      const use = visit.uses.pop();
      const used = use && visits.get(use.name);
      if (!use) {
        if (visit.earliest === visit.place) groups.push(toGroup(open.splice(visit.place)));
        else if (visit.parent) visit.parent.earliest = Math.min(visit.parent.earliest, visit.earliest);
        visit = visit.parent;
      } else if (!used) visit = enter(use.name, visit);
      else if (!used.isGrouped) {
        visit.earliest = Math.min(visit.earliest, used.place);
        visit.backwardUse ??= use;
      }
    }
  }
  return groups;
}

function toGroup(visits: readonly Visit[]): DefinitionGroup {
  for (const visit of visits) visit.isGrouped = true;
  const members = visits.map(({ definition }) => definition);
  const closing = visits.find(({ backwardUse }) => backwardUse);
  if (
    closing?.backwardUse &&
    !members.every(({ expression }) => expression.kind === "lambda" || isListed(expression))
  )
    throw cycleError(closing, closing.backwardUse);
  return { members, isRecurrence: closing !== undefined };
}

function cycleError(closing: Visit, use: Name): InputError {
  const names = [use.name];
  for (
    let visit: Visit | undefined = closing;
    visit && visit.definition.name !== use.name;
    visit = visit.parent
  )
    names.push(visit.definition.name);
  const cycle = shorten([use.name, ...names.reverse()].join(" → "), LONGEST_CYCLE_TEXT);
  return new InputError(
    `the definitions form a cycle: ${cycle}; for a recurrence, write each as a list, such as [... for t in range(n)]`,
    { field: closing.definition.field, column: use.column },
  );
}
