import { type Command, InvalidArgumentError, Option } from "commander";
import type { Schemas } from "../contract/types.js";
import { openApi, propertiesOf } from "../contract/schemas.js";

/** Gives a command the options of one of the API's schemas, in kebab-case, so that the two cannot drift apart. */
export function addApiOptions(command: Command, schema: keyof Schemas): Command {
  for (const [name, { type, description }] of Object.entries(
    propertiesOf(openApi.components.schemas[schema]),
  )) {
    const isList = [type].flat().includes("array");
    const placeholder = type === "boolean" ? "" : isList ? " <a,b>" : " <value>";
    const option = new Option(
      `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}${placeholder}`,
      description?.replaceAll("`", ""),
    );
    command.addOption(isList ? option.argParser(collect) : option);
  }
  return command;
}

/** For a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(text: string): number {
  if (Number.isInteger(Number(text)) && Number(text) >= 1) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of at least 1.");
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}
