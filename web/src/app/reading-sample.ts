// A table's first rows, and the ways to pick the columns that make the network.
import type { Preview, ReadOptions } from "../../generated/netatlas";
import { button, field, keyed, select, userText } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { type Form, type Menu, READING_NAMES } from "./reading-options";

/** The options that tell one reading of a table from another. */
export const NO_SHAPE = {
  shape: undefined,
  source: undefined,
  target: undefined,
  matrix: undefined,
  relate: undefined,
  similar_by: undefined,
};

/** What a click on a column's heading does. */
const HINTS: Partial<Record<Preview["shape"], string>> = {
  edges: "Click the headings of the source and then of the target.",
  records: "Click the headings of the id and then of the nodes that it is linked to.",
  groups: "Click the heading of the column that lists the names.",
  vectors: "Click the headings of the columns to compare the rows by.",
};

const numbered = (column: number) => `#${column + 1}`;

export function sample(table: Preview, { reading, change }: Form): HTMLElement {
  const { columns, rows, ends } = table;
  const hint = HINTS[table.shape];
  const heading = (name: string, column: number) => {
    if (!hint) return userText(name);
    const pick = button("", () =>
      change({ reading: { ...reading, ...NO_SHAPE, ...picking(table, column) } }),
    );
    pick.ariaPressed = String(ends.includes(column));
    pick.append(userText(name));
    return keyed(`column-${column}`, pick);
  };
  const row = (tag: "th" | "td", cells: readonly Node[]) =>
    element(
      "tr",
      {},
      ...cells.map((cell, column) => element(tag, { className: ends.includes(column) ? "end" : "" }, cell)),
    );
  const grid = element(
    "table",
    {},
    element("thead", {}, row("th", columns.map(heading))),
    element(
      "tbody",
      {},
      ...rows.map((cells) =>
        row(
          "td",
          columns.map((_, column) => userText(cells[column] ?? "")),
        ),
      ),
    ),
  );
  const region = element(
    "div",
    { className: "sample", tabIndex: 0, role: "region", ariaLabel: "The first rows" },
    grid,
  );
  return element("div", {}, region, ...(hint ? [element("small", {}, hint)] : []));
}

function picking({ shape, ends, columns, rows }: Preview, column: number): ReadOptions {
  if (shape === "groups") return { shape, source: numbered(column) };
  if (shape === "vectors") {
    // Words are not compared together with numbers.
    const hasWords = (at: number) =>
      at < columns.length && rows.some((cells) => /\p{L}{2}/u.test(cells[at] ?? ""));
    const kept = ends.filter((other) => other !== column && hasWords(other) === hasWords(column));
    return {
      similar_by: (ends.includes(column) && kept.length > 0 ? kept : [...kept, column]).map(numbered),
    };
  }
  // The last two clicks count, in their order.
  const last = ends[ends.length - 1];
  const [source, target] = [last === column ? ends[0] : last, column].map(numbered);
  return { shape: shape === "edges" ? undefined : shape, source, target };
}

/** A menu for the first and for the last of the columns that name nodes. */
export function endFields({ table, reading, change }: Form): Node[] {
  if (!table || !["edges", "records", "groups"].includes(table.shape)) return [];
  const columns: Menu = table.columns.map((name, index) => [numbered(index), name]);
  const ends = table.ends.filter((_, at) => at === 0 || at === table.ends.length - 1);
  return ends.map((column, end) => {
    const pick = (value: string) => {
      // Both ends are fixed, and trade places rather than become the same column.
      const picked = Number(value.slice(1)) - 1;
      const chosen = ends.map((other, at) => (at === end ? picked : other === picked ? column : other));
      const [source, target] = chosen.map(numbered);
      const shape = table.shape === "edges" ? reading.shape : table.shape;
      change({ reading: { ...reading, shape, source, target } });
    };
    return field(
      READING_NAMES[end ? "target" : "source"],
      keyed(`end-${end}`, select(columns, numbered(column), pick)),
    );
  });
}
