import type { Payload } from "../client/question.js";
import { listed } from "../ui/format.js";
import { decodeFile } from "./decode-file.js";

/** A workbook or an AMPL file, which may be binary and so stays out of the editor. */
export interface Attachment {
  kind: "ampl" | "workbook";
  file: File;
  names?: Payload["names"];
}

const AMPL_HEADER = /^[gb]\d+ +\d/;
const WORKBOOK_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** Reads one problem as text or as an attachment. A .col or .row that comes alone joins the `open` ones. */
export async function readFiles(files: readonly File[], open?: Attachment): Promise<string | Attachment> {
  const [col, row] = [/\.col$/i, /\.row$/i].map((ending) => files.find(({ name }) => ending.test(name)));
  const problems = files.filter((file) => file !== col && file !== row);
  if (problems.length > 1)
    throw new Error(`Open one problem at a time; these are ${listed(problems.map(({ name }) => name))}.`);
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
