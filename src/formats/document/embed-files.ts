import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { inField } from "../expression/locate.js";
import { csvFileOf, missingFile } from "./csv-parameter.js";
import { isRecord, normalizeWord, subfield } from "./fields.js";

/**
 * The document with the text of each CSV file that it names in place of the name, so that whatever is handed it,
 * a worker or a server, needs no file. A document that names none comes back itself.
 */
export function embedFiles(document: unknown, readFile: (path: string) => string): unknown {
  if (!isRecord(document)) return document;
  const key = Object.keys(document).find((written) => normalizeWord(written) === "parameters");
  const parameters = key && document[key];
  if (!key || !isRecord(parameters)) return document;
  const embedded = Object.entries(parameters).flatMap(([name, value]) => {
    const field = subfield("parameters", name);
    const file = csvFileOf(value, field);
    return file ? [[name, { ...file.options, csv: inField(field, () => readFile(file.path)) }]] : [];
  });
  return embedded.length === 0
    ? document
    : { ...document, [key]: { ...parameters, ...Object.fromEntries(embedded) } };
}

/** The same for files that came with a request. A browser knows no file's folder, so the name alone will do. */
export function embedSentFiles(document: unknown, files: Record<string, string>): unknown {
  const takenFor = new Map<string, string>();
  return embedFiles(document, (written) => {
    const path = written.replaceAll("\\", "/").replace(/^\.\//, "");
    const bareName = path.slice(path.lastIndexOf("/") + 1).toLowerCase();
    const names = Object.keys(files);
    const name =
      names.find((sent) => sent === written || sent === path) ??
      names.find((sent) => sent.toLowerCase() === bareName);
    if (name === undefined) throw missingFile(written);
    const other = takenFor.get(name) ?? path;
    if (other !== path)
      throw new InputError(
        `${quote(name)} could be ${quote(other)} or ${quote(path)}; give the two files different names`,
      );
    takenFor.set(name, path);
    return files[name];
  });
}
