// Keeps the form in the tab's storage, so that it outlives a reload and a visit to another page.
import { fromBase64, toBase64 } from "../client/base64.js";
import type { Attachment, Source } from "./files.js";

interface Typing {
  text: string;
  fields: Record<string, string | boolean>;
}

type KeptAttachment = Omit<Attachment, "file"> & { name: string; content: string };

const TYPING = "feasibly-typing";
const TABLES = "feasibly-tables";
const ATTACHMENT = "feasibly-attachment";

let latestAttachment: Attachment | undefined;

/** Says whether it was kept. What was kept before goes either way, so that a reload never brings back an older problem. */
function keep(name: string, value?: object): boolean {
  try {
    sessionStorage.removeItem(name);
    if (value) sessionStorage.setItem(name, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

function kept<Value>(name: string): Value | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(name) ?? "null") as Value | null) ?? undefined;
  } catch {
    return undefined;
  }
}

function fieldsOf(form: HTMLFormElement): (HTMLInputElement | HTMLSelectElement)[] {
  return [...form.querySelectorAll<HTMLInputElement | HTMLSelectElement>("input[name], select[name]")];
}

function isCheckbox(
  field: HTMLInputElement | HTMLSelectElement,
): field is HTMLInputElement & { type: "checkbox" } {
  return field.type === "checkbox";
}

export function keepTyping(text: string, form: HTMLFormElement): boolean {
  const fields = fieldsOf(form).map((field) => [field.name, isCheckbox(field) ? field.checked : field.value]);
  return keep(TYPING, { text, fields: Object.fromEntries(fields) as Typing["fields"] });
}

export async function keepFiles({ tables, attachment }: Source): Promise<boolean> {
  const areTablesKept = keep(TABLES, tables);
  return (await keepAttachment(attachment)) && areTablesKept;
}

async function keepAttachment(attachment?: Attachment): Promise<boolean> {
  latestAttachment = attachment;
  if (!attachment) return keep(ATTACHMENT);
  const { file, ...rest } = attachment;
  const content = await toBase64(file).catch(() => undefined);
  if (attachment !== latestAttachment) return true;
  const record = content === undefined ? undefined : { ...rest, name: file.name, content };
  return keep(ATTACHMENT, record) && record !== undefined;
}

/** Fills in the form's fields as they were left, and gives the problem that it held. */
export function restoreDraft(form: HTMLFormElement): Partial<Source> {
  const typing = kept<Typing>(TYPING);
  for (const field of fieldsOf(form)) {
    const value = typing?.fields[field.name];
    if (typeof value === "string") field.value = value;
    else if (isCheckbox(field)) field.checked = value === true;
  }
  const inEditor = { text: typing?.text, tables: kept<Source["tables"]>(TABLES) };
  const attachment = kept<KeptAttachment>(ATTACHMENT);
  if (!attachment) return inEditor;
  const { name, content, ...rest } = attachment;
  return { ...inEditor, attachment: { ...rest, file: new File([fromBase64(content)], name) } };
}
