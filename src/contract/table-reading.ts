import type { Schemas } from "./types.js";

/** Each role that a table's columns were given, with those columns, as the command and the page show them. */
export function columnsByRole(table: Schemas["TableReading"]): [role: string, columns: string[]][] {
  const [verdicts, labelled] = [new Set(table.trueOrFalse), new Set(table.categories)];
  const amounts = (names: string[]): string[] => names.filter((name) => !verdicts.has(name));
  const criteria = table.criteria ?? [{ name: table.objective, maximize: table.maximize }];
  const going = (up: boolean): string[] =>
    criteria.filter(({ maximize }) => maximize === up).map(({ name }) => name);
  const roles: [string, (string | null)[]][] = [
    ["Minimised", going(false)],
    ["Maximised", going(true)],
    ["Total violation", [table.violation]],
    [table.feasibleWhen === "nonpositive" ? "Must be ≤ 0" : "Must be ≥ 0", amounts(table.inequalities)],
    ["Must be 0", amounts(table.equalities)],
    ["Must be true", table.trueOrFalse],
    ["Variables", table.variables.map((name) => (labelled.has(name) ? `${name} (categories)` : name))],
    ["Walk", [table.walk]],
    ["Ignored", table.ignored],
  ];
  return roles.flatMap(([role, columns]) => {
    const names = columns.filter((name) => name !== null);
    return names.length === 0 ? [] : [[role, names]];
  });
}
