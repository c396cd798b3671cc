// Finds a document's objectives, in any of the ways of listing them, without reading their formulas.
import { requireObjectiveCount } from "../../problem/objectives.js";
import { InputError, type InputLocation } from "../../text/input-error.js";
import { isRecord, normalizeWord, readName, readRecord, subfield, wrongType } from "./fields.js";

export interface ListedObjective {
  name?: string;
  maximize: boolean;
  formula: unknown;
  field: string;
}

/** In the order in which the document has them. */
type ObjectiveFields = Partial<Record<"minimize" | "maximize" | "objectives", unknown>>;

const ENTRY = {
  description: "an objective, as in {name: cost, minimize: ...}",
  keys: ["name", "minimize", "maximize"],
  synonyms: new Map([
    ["min", "minimize"],
    ["max", "maximize"],
    ["expression", "minimize"],
  ]),
} as const;

const NAMED_FORMULA = { description: "a formula", keys: ["name", "expression"] } as const;

/** For what may be meant as several objectives, but is not written as a list of them. */
export function unlistedObjectives(location: InputLocation, found: string): InputError {
  return new InputError(
    `${found}. For several objectives, give each a line of its own that starts with "- " under minimize or maximize`,
    location,
  );
}

/** Refuses keys such as `minimize2`, before they can be taken for misspellings. */
export function refuseNumberedObjectives(document: unknown): void {
  if (!isRecord(document)) return;
  const field = Object.keys(document).find((key) =>
    /^(objective|m(in|ax)imi[sz]e)2$/.test(normalizeWord(key)),
  );
  if (field) throw unlistedObjectives({ field }, "objectives are not numbered");
}

export function listObjectives(fields: ObjectiveFields): ListedObjective[] {
  const given = Object.keys(fields).filter(
    (key) => ["minimize", "maximize", "objectives"].includes(key) && Reflect.get(fields, key) !== undefined,
  );
  if (given.length > 1 && given.includes("objectives"))
    throw new InputError("put every objective in this list, and leave out minimize and maximize beside it", {
      field: "objectives",
    });
  const listed = given.flatMap((key) =>
    key === "objectives" ? readEntries(fields.objectives) : readFormulas(Reflect.get(fields, key), key),
  );
  if (listed.length === 0)
    throw new InputError("the objective is missing: give minimize or maximize", {
      field: given[0] ?? "minimize",
    });
  requireObjectiveCount(listed.length, { field: given[0] });
  return listed;
}

/** The items of a list, or the values of an object under their names. */
function itemsOf(value: object, field: string): { name?: string; item: unknown; field: string }[] {
  const entries = Object.entries(value);
  const fieldOf = (key: string): string => (Array.isArray(value) ? `${field}[${key}]` : subfield(field, key));
  return entries.map(([key, item]) => ({
    name: Array.isArray(value) ? undefined : key,
    item,
    field: fieldOf(key),
  }));
}

function readEntries(value: unknown): ListedObjective[] {
  if (!Array.isArray(value) && !isRecord(value))
    throw wrongType("a list of objectives, each as in {name: cost, minimize: ...}", value, "objectives");
  return itemsOf(value, "objectives").map(({ name, item, field }) => {
    const entry = readRecord(item, ENTRY, field);
    if ((entry.minimize === undefined) === (entry.maximize === undefined))
      throw new InputError("give either minimize or maximize", { field });
    const direction = entry.minimize === undefined ? "maximize" : "minimize";
    return {
      name: entry.name === undefined ? name : readName(entry.name, `${field}.name`),
      maximize: direction === "maximize",
      formula: entry[direction],
      field: `${field}.${direction}`,
    };
  });
}

function readFormulas(value: unknown, direction: string): ListedObjective[] {
  const maximize = direction === "maximize";
  const isList = Array.isArray(value) || (isRecord(value) && !("expression" in value));
  if (!isList) return [{ maximize, formula: value, field: direction }];
  const items = itemsOf(value, direction);
  return items.map(({ name, item, field }) => {
    if (!isRecord(item))
      return { name, maximize, formula: item, field: items.length > 1 ? field : direction };
    // YAML reads the item `- cost: a + b` as an object of one key.
    const [only, ...others] = itemsOf(item, field);
    if (only && others.length === 0 && !/^(expression|m(in|ax)imize)$/.test(normalizeWord(only.name ?? "")))
      return { name: only.name, maximize, formula: only.item, field: only.field };
    const entry = readRecord(item, NAMED_FORMULA, field);
    const ownName = entry.name === undefined ? name : readName(entry.name, `${field}.name`);
    return { name: ownName, maximize, formula: entry.expression, field };
  });
}
