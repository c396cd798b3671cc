import { quote } from "../../text/shorten.js";
import type { Warning } from "../../text/warning.js";
import { countOf } from "../../text/wording.js";
import { bareName, listColumns } from "./column-names.js";
import { findSlip } from "./column-values.js";
import type { RawColumn } from "./raw-table.js";

const USUALLY_MAXIMISED = /\b(fitness|profit|score|reward|accuracy|yield|efficiency)\b/;

export function directionWarnings(objectives: readonly RawColumn[]): Warning[] {
  const remedy = objectives.length > 1 ? "name it in maximizeColumns" : "set maximize";
  return objectives.flatMap(({ header }) => {
    const [word] = USUALLY_MAXIMISED.exec(bareName(header)) ?? [];
    const message = `The column ${quote(header)} was minimised, but ${word} is usually maximised. If yours is, ${remedy}.`;
    return word ? [{ code: "objective-direction", message }] : [];
  });
}

export function omissionWarnings(
  unused: readonly RawColumn[],
  copies: readonly RawColumn[],
  footerRows = 0,
): Warning[] {
  const slip = unused.map(findSlip).find(Boolean);
  const cause = slip ? ` One has a cell that cannot be read, in ${slip.message}.` : "";
  return [
    unused.length > 0 && {
      code: "ignored-columns",
      message: `These columns are not used: ${listColumns(unused)}. If any are variables, list all the variables in variableColumns.${cause}`,
    },
    copies.length > 0 && {
      code: "copied-columns",
      message: `These columns repeat earlier ones, and are not counted again: ${listColumns(copies)}.`,
    },
    footerRows > 0 && {
      code: "ignored-rows",
      message: `The table ends in ${countOf(footerRows, "line")} of notes or totals, which the advice leaves out.`,
    },
  ].filter((warning) => warning !== false);
}
