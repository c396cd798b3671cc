import { type Child, element } from "./dom.js";
import { whole } from "./format.js";
import { button, scroller } from "./widgets.js";

export interface Column<Row> {
  title: string;
  cell: (row: Row) => Child;
  /** Text is set to the left and wraps; anything else is set as a number. */
  isText?: boolean;
}

const PAGE_ROWS = 12;
/** On a phone, a table with more columns than this gives each row a block of its own. */
const MOST_NARROW_COLUMNS = 4;

/** A cell with a smaller line below it, which spares a phone a column. */
export function captioned(text: string, caption: string): HTMLElement {
  return element("div", {}, text, element("div", { className: "note" }, caption));
}

export function table<Row>(
  label: string,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
): HTMLElement {
  const classOf = ({ isText }: Column<Row>): string => (isText ? "text" : "number");
  const head = columns.map((column) =>
    element("th", { scope: "col", className: classOf(column) }, column.title),
  );
  const cell = (column: Column<Row>, row: Row): HTMLElement => {
    const created = element("td", { className: classOf(column) }, column.cell(row));
    created.dataset.title = column.title;
    return created;
  };
  const body = rows.map((row) => element("tr", {}, ...columns.map((column) => cell(column, row))));
  return scroller(
    label,
    element(
      "table",
      { ariaLabel: label, className: columns.length > MOST_NARROW_COLUMNS ? "wide" : "" },
      element("thead", {}, element("tr", {}, ...head)),
      element("tbody", {}, ...body),
    ),
  );
}

/** A table of any length: past one page, it can be searched and paged through. */
export function longTable<Row>(
  label: string,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  searchText: (row: Row) => string,
): HTMLElement {
  if (rows.length <= PAGE_ROWS) return table(label, columns, rows);
  let first = 0;
  const search = element("input", {
    type: "search",
    placeholder: "Search",
    ariaLabel: `Search: ${label}`,
    oninput: () => show(0),
  });
  const position = element("span", { className: "note", role: "status" });
  const previous = button("Previous", () => show(first - PAGE_ROWS));
  const next = button("Next", () => show(first + PAGE_ROWS));
  const page = element("div", {});

  function show(start: number): void {
    const wanted = search.value.trim().toLowerCase();
    const found = rows.filter((row) => searchText(row).toLowerCase().includes(wanted));
    if (start < 0 || (start > 0 && start >= found.length)) return;
    first = start;
    const end = Math.min(found.length, first + PAGE_ROWS);
    page.replaceChildren(table(label, columns, found.slice(first, end)));
    position.textContent =
      found.length === 0 ? "Nothing matches" : `${whole(first + 1)}–${whole(end)} of ${whole(found.length)}`;
    // A button that is truly disabled would drop the keyboard's focus.
    previous.ariaDisabled = String(first === 0);
    next.ariaDisabled = String(end === found.length);
  }

  show(0);
  return element("div", {}, element("div", { className: "toolbar" }, search, position, previous, next), page);
}
