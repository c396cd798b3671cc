import { readFileSync } from "node:fs";
import { packagePath } from "../paths.js";

export interface SchemaNode {
  $ref?: string;
  type?: string | string[];
  description?: string;
  items?: SchemaNode;
  allOf?: SchemaNode[];
  properties?: Record<string, SchemaNode>;
}

/** openapi.yaml, which the build turns into JSON because that is quicker to read. */
export const openApi = JSON.parse(readFileSync(packagePath("dist", "openapi.json"), "utf8")) as {
  paths: Record<string, object>;
  components: { schemas: Record<string, SchemaNode> };
};

/** A schema's own properties and those of its parts. */
export function propertiesOf(schema: SchemaNode): Record<string, SchemaNode> {
  if (schema.$ref) return propertiesOf(openApi.components.schemas[schema.$ref.split("/").at(-1) as string]);
  return Object.assign({}, ...(schema.allOf ?? []).map(propertiesOf), schema.properties) as Record<
    string,
    SchemaNode
  >;
}
