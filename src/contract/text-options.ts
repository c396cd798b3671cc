import { InputError } from "../text/input-error.js";
import { suggestName } from "../text/nearest-name.js";
import type { Schemas } from "./types.js";
import { openApi, propertiesOf, type SchemaNode } from "./schemas.js";

/**
 * Gives options that arrive as text, from a query or a command line, the types that the schema declares.
 * Text that does not fit is left as it is, for validation to name.
 */
export function readTextOptions(
  name: keyof Schemas,
  options: Record<string, unknown>,
): Record<string, unknown> {
  const properties = propertiesOf(openApi.components.schemas[name]);
  const entries = Object.entries(options).map(([key, value]) => {
    if (Object.hasOwn(properties, key)) return [key, convert(value, properties[key])];
    throw new InputError(`unknown option ${JSON.stringify(key)}${suggestName(key, Object.keys(properties))}`);
  });
  return Object.fromEntries(entries) as Record<string, unknown>;
}

function convert(value: unknown, { type, items = {} }: SchemaNode): unknown {
  if (type === "array") {
    // A comma within brackets is part of a name, as in g[1,2].
    const parts = [value].flat().flatMap((text) => String(text).split(/,(?![^[(]*[\])])/));
    return parts.filter((part) => part !== "").map((part) => convert(part, items));
  }
  if (typeof value !== "string") return value;
  if (type === "boolean")
    return ["", "true", "1"].includes(value) || (["false", "0"].includes(value) ? false : value);
  const isNumber =
    (type === "integer" || type === "number") && value.trim() !== "" && !Number.isNaN(Number(value));
  return isNumber ? Number(value) : value;
}
