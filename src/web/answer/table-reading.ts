import { columnsByRole } from "../../contract/table-reading.js";
import type { Schemas } from "../../contract/types.js";
import { counted, listed } from "../ui/format.js";
import { definitions, note, section } from "../ui/widgets.js";

/** Comes before the advice, which is only as good as this reading. */
export function tableReadingSection(table: Schemas["TableReading"]): HTMLElement {
  const source = table.sheet === undefined ? "" : ` of the sheet “${table.sheet}”`;
  return section(
    "How the columns were read",
    definitions(columnsByRole(table).map(([role, columns]) => [role, listed(columns)])),
    note(
      `The advice rests on ${counted(table.rows, "row")}${source}. If a role is wrong, set it under More options.`,
    ),
  );
}
