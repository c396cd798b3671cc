// The CSV files that a document names, which are sent along with it.
import { listed } from "../ui/format.js";
import { decodeFile } from "./decode-file.js";
import { kindOfText } from "./text-kind.js";

/** The text of each, by the file's name. */
export type Tables = Record<string, string>;

export function isCsvFile({ name }: File): boolean {
  return /\.[ct]sv$/i.test(name);
}

/** Judges by the text alone, which may be half typed. Empty for anything but a document. */
function withoutComments(text: string): string {
  const holdsDocument = ["document", "request"].includes(kindOfText(text));
  return holdsDocument ? text.replace(/(^|\s)(#|\/\/).*/g, "") : "";
}

/** Whether the text is a document that takes data from any CSV file. */
export function namesTables(text: string): boolean {
  return /\.[ct]sv["']?[ \t]*(?:[,}]|$)/im.test(
    withoutComments(text).replace(/^\W*description\W*:.*/gim, ""),
  );
}

function names(text: string, fileName: string): boolean {
  const literal = fileName.replace(/[^\w ]/g, "\\$&");
  return new RegExp(`(?<![\\w.-])${literal}(?!\\w)`, "i").test(withoutComments(text));
}

/** Those of the `held` tables that the document still names, and the `files`, which it must name. */
export async function tablesFor(
  text: string,
  held: Tables = {},
  files: readonly File[] = [],
): Promise<Tables | undefined> {
  const strays = files.map(({ name }) => name).filter((name) => !names(text, name));
  if (strays.length > 0)
    throw new Error(
      `The document does not name ${listed(strays)}. To open a table of samples, empty the editor and open that file alone.`,
    );
  const added = await Promise.all(files.map(async (file) => [file.name, await decodeFile(file)] as const));
  const entries = [...Object.entries(held).filter(([name]) => names(text, name)), ...added];
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
