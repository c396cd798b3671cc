import { columnsByRole } from "../contract/table-reading.js";
import type { Schemas } from "../contract/types.js";
import { joinWords } from "../text/wording.js";

const MOST_NAMES = 12;

/** Comes before the advice, which is only as good as this reading. */
export function tableReadingLines(table: Schemas["TableReading"]): string[] {
  const roles = columnsByRole(table);
  const width = Math.max(...roles.map(([role]) => role.length));
  const source = table.sheet === undefined ? "" : ` of the sheet "${table.sheet}"`;
  return [
    `How the columns were read (${table.rows} rows${source})`,
    ...roles.map(([role, columns]) => `  ${role.padEnd(width)}  ${joinWords(columns, MOST_NAMES)}`),
    "",
  ];
}
