import type { Evaluator } from "../expression/evaluator.js";
import { inField } from "../expression/locate.js";
import type { Scope } from "../expression/scope.js";
import { buildArray } from "../expression/values/arrays.js";
import type { Value } from "../expression/values/value.js";
import { declaredTwice, evaluateGroup, type NamedData, scopeOf, toName } from "./named-data.js";
import { orderDefinitions } from "./order-definitions.js";
import type { VariableGroup } from "./read-variables.js";

export interface DeclaredNames {
  globals: Scope;
  /** What each entry of `variables` stands for. */
  unknowns: Value[];
}

/** Gives a value to every variable, parameter and definition. */
export function declareNames(
  evaluator: Evaluator,
  groups: readonly VariableGroup[],
  data: NamedData,
): DeclaredNames {
  const { algebra } = evaluator;
  const globals = scopeOf(data);
  const fields = new Map<string, string>();

  const unknowns = groups.map(({ name: written, shape, first, grids }, position) => {
    const field = `variables[${position}].name`;
    const name = toName(written, field);
    const [earlier, other] = [fields.get(name), data.parameters.get(name) ?? data.definitions.get(name)];
    if (earlier) throw declaredTwice(name, earlier, field);
    if (other) throw declaredTwice(name, field, other.field);
    fields.set(name, field);
    const value = inField(field, () =>
      buildArray(algebra.budget, shape, (at) =>
        grids ? algebra.gridVariable(first + at, grids[at]) : algebra.variable(first + at),
      ),
    );
    globals.set(name, value);
    return value;
  });

  for (const group of orderDefinitions(data.definitions)) evaluateGroup(evaluator, group, globals);
  return { globals, unknowns };
}
