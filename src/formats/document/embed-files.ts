import { inField } from "../expression/locate.js";
import { csvFileOf } from "./csv-parameter.js";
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
