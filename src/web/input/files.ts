import type { Payload } from "../client/question.js";
import { listed } from "../ui/format.js";
import { decodeFile } from "./decode-file.js";
import { isCsvFile, namesTables, type Tables, tablesFor } from "./tables.js";

/** A workbook or an AMPL file, which may be binary and so stays out of the editor. */
export interface Attachment {
  kind: "ampl" | "workbook";
  file: File;
  names?: Payload["names"];
}

/** The problem that the form holds: the editor's text with its CSV files, unless an attachment stands in its place. */
export interface Source {
  text: string;
  tables?: Tables;
  attachment?: Attachment;
}

const AMPL_HEADER = /^[gb]\d+ +\d/;
const WORKBOOK_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** Reads one problem. CSV files join the document that comes with them, or else the `open` one if that names any. */
export async function readFiles(files: readonly File[], open: Source): Promise<Source> {
  const [csvFiles, others] = [files.filter(isCsvFile), files.filter((file) => !isCsvFile(file))];
  if (others.length === 0 && !open.attachment && namesTables(open.text))
    return { text: open.text, tables: await tablesFor(open.text, open.tables, csvFiles) };
  const problem = await readProblem(others.length > 0 ? others : csvFiles, open.attachment);
  const companions = others.length > 0 ? csvFiles : [];
  if (typeof problem === "string")
    return { text: problem, tables: await tablesFor(problem, open.tables, companions) };
  if (companions.length > 0) throw severalProblems(files);
  return { ...open, attachment: problem };
}

function severalProblems(files: readonly File[]): Error {
  return new Error(`Open one problem at a time; these are ${listed(files.map(({ name }) => name))}.`);
}

/** Text, or an attachment. A .col or .row that comes alone joins the `open` ones. */
async function readProblem(files: readonly File[], open?: Attachment): Promise<string | Attachment> {
  const [col, row] = [/\.col$/i, /\.row$/i].map((ending) => files.find(({ name }) => ending.test(name)));
  const problems = files.filter((file) => file !== col && file !== row);
  if (problems.length > 1) throw severalProblems(problems);
  const file = problems.at(0) ?? open?.file;
  if (file && (await isAmpl(file))) {
    const kept = file === open?.file ? open.names : undefined;
    const names = {
      col: col ? await decodeFile(col) : kept?.col,
      row: row ? await decodeFile(row) : kept?.row,
    };
    return { kind: "ampl", file, names: (col ?? row) ? names : kept };
  }
  if (!file || col || row)
    throw new Error("A .col or .row file names the parts of an .nl file; open them together.");
  if (!(await isWorkbook(file))) return decodeFile(file);
  return { kind: "workbook", file };
}

async function isWorkbook(file: File): Promise<boolean> {
  return /\.xls[xm]$/i.test(file.name) || (await file.slice(0, 4).text()) === "PK\x03\x04";
}

async function isAmpl(file: File): Promise<boolean> {
  return /\.nl$/i.test(file.name) || AMPL_HEADER.test(await file.slice(0, 32).text());
}

export function attachmentPayload({ kind, file, names }: Attachment): Payload {
  return kind === "ampl"
    ? { mediaType: "application/x-ampl-nl", body: file, names, isRunnable: true }
    : { mediaType: WORKBOOK_TYPE, body: file, isRunnable: false };
}

/** Takes files that are dropped anywhere on the page. */
export function onFileDrop(take: (files: File[]) => void): void {
  function handle(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // The editor would otherwise insert the file's text at the pointer.
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") take([...event.dataTransfer.files]);
  }
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, handle, { capture: true });
}
