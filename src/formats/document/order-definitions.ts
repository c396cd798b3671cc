import { freeNames } from "../expression/syntax/free-names.js";
import type { Expression, Name } from "../expression/syntax/tree.js";
import { InputError } from "../../text/input-error.js";
import { shorten } from "../../text/shorten.js";

export interface Definition {
  name: string;
  field: string;
  expression: Expression;
}

const LONGEST_CYCLE_TEXT = 200;

/** The definitions, each after those that it uses. Keeps its own stack, as chains can be very long. */
export function orderDefinitions(definitions: ReadonlyMap<string, Definition>): Definition[] {
  const ordered = new Set<Definition>();
  const entered = new Set<Definition>();
  const path: { definition: Definition; uses: Name[] }[] = [];

  function enter(definition: Definition): void {
    entered.add(definition);
    path.push({ definition, uses: freeNames(definition.expression).reverse() });
  }

  for (const root of definitions.values()) {
    if (!entered.has(root)) enter(root);
    while (path.length > 0) {
      const { definition, uses } = path[path.length - 1];
      const use = uses.pop();
      if (!use) {
        ordered.add(definition);
        path.pop();
        continue;
      }
      const used = definitions.get(use.name);
      if (!used || ordered.has(used)) continue;
      if (entered.has(used)) {
        const names = path.map((step) => step.definition.name);
        const cycle = shorten(
          [...names.slice(names.indexOf(used.name)), used.name].join(" → "),
          LONGEST_CYCLE_TEXT,
        );
        throw new InputError(`the definitions form a cycle: ${cycle}`, {
          field: definition.field,
          column: use.column,
        });
      }
      enter(used);
    }
  }
  return [...ordered];
}
