import { createRequire } from "node:module";
import type { ErrorObject, ValidateFunction } from "ajv";
import { packagePath } from "../paths.js";
import { InputError } from "../text/input-error.js";
import { suggestName } from "../text/nearest-name.js";
import { propertiesOf, type SchemaNode } from "./schemas.js";
import type { Schemas } from "./types.js";

export type RequestName = Extract<keyof Schemas, `${string}Request`>;

/** Compiled from openapi.yaml by the build. */
const validators = createRequire(import.meta.url)(packagePath("dist", "validators.cjs")) as Record<
  RequestName,
  ValidateFunction
>;

/** Checks a request against the contract, for the API, the command and the library alike. */
export function validate<Name extends RequestName>(name: Name, value: unknown): Schemas[Name] {
  const check = validators[name];
  if (check(value)) return value as Schemas[Name];
  throw describeError(check.errors?.[0] as ErrorObject);
}

function describeError({
  keyword,
  instancePath,
  params,
  parentSchema,
  message,
  data,
}: ErrorObject): InputError {
  const field =
    instancePath
      .replace(/\/(\d+)/g, "[$1]")
      .replaceAll("/", ".")
      .slice(1) || undefined;
  if (keyword === "additionalProperties" || keyword === "unevaluatedProperties") {
    const key = String(params.additionalProperty ?? params.unevaluatedProperty);
    const known = Object.keys(propertiesOf(parentSchema as SchemaNode));
    return new InputError(`unknown key ${preview(key)}${suggestName(key, known)}`, { field });
  }
  if (keyword === "required") return new InputError(`"${params.missingProperty}" is missing`, { field });
  const expected =
    keyword === "enum"
      ? `must be one of ${params.allowedValues.join(", ")}`
      : message?.replaceAll(",", " or ");
  return new InputError(`${field ? "" : "the request "}${expected}, but is ${preview(data)}`, { field });
}

function preview(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
