// A page of the table as a list that sorts.
import type { Rows, Sheet, SheetRow } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import type { Target } from "../../viewer/marks";
import { button, figure, keyed, percent, userText } from "../controls/widgets";
import type { Actions } from "../guide";
import type { Subject } from "../state";

type Cell = SheetRow["cells"][number];

export function rowList(
  kind: Rows,
  { columns, shares, order, rows }: Sheet,
  start: number,
  sort: (column: string, ascending: boolean) => void,
  actions: Actions,
): HTMLElement {
  const isNumber = (column: number) =>
    shares.includes(column) || rows.some(({ cells }) => typeof cells[column] === "number");
  const classes = columns.map((_, column) => (isNumber(column) ? "number" : ""));
  const headings = columns.map((name, column) => {
    const isSorted = column === order?.[0];
    // Names read best from A on, and numbers from the greatest.
    const onclick = () => sort(name, isSorted ? !order[1] : !classes[column]);
    const ariaSort = isSorted ? (order[1] ? "ascending" : "descending") : null;
    return element(
      "th",
      { scope: "col", className: classes[column], ariaSort },
      keyed(`column-${column}`, button(name, onclick)),
    );
  });
  const lines = rows.map((row, index) => {
    const [label, ...cells] = row.cells;
    const [subject, target] = subjectOf(kind, row);
    const name = keyed(
      `row-${index}`,
      button("", () => actions.go(subject, { fly: true }), "link"),
    );
    name.append(userText(String(label)));
    const line = element(
      "tr",
      {},
      element("td", { className: "number rank" }, figure(start + index + 1)),
      element("th", { scope: "row" }, name),
      ...cells.map((cell, column) =>
        element(
          "td",
          { className: classes[column + 1], title: String(cell ?? "") },
          userText(textOf(cell, shares.includes(column + 1))),
        ),
      ),
    );
    line.onpointerenter = name.onfocus = () => actions.hover(target);
    line.onpointerleave = name.onblur = () => actions.hover(undefined);
    return line;
  });
  const head = element(
    "tr",
    {},
    element("th", { scope: "col", className: "number rank" }, "No."),
    ...headings,
  );
  return element("table", {}, element("thead", {}, head), element("tbody", {}, ...lines));
}

/** What a row opens, and what it lights up on the map. */
export function subjectOf(
  kind: Rows,
  { ids: [from, to], indexes: [first, second] }: SheetRow,
): [Subject, Target] {
  if (kind === "countries") return [{ kind: "area", id: from }, { area: first }];
  if (kind === "flows")
    return [
      { kind: "corridor", from, to },
      first === second ? { area: first } : { corridor: [first, second] },
    ];
  if (kind === "nodes" || from === to) return [{ kind: "place", id: from }, { place: first }];
  return [{ kind: "road", from, to }, { road: [first, second] }];
}

/** A whole number may be a year or a code, so it keeps its digits as they are. */
function textOf(cell: Cell, isShare: boolean): string {
  if (isShare && cell === "inf") return "new";
  if (typeof cell !== "number") return String(cell ?? "");
  if (isShare) return cell < 0 ? `−${percent(-cell)}` : percent(cell);
  return Number.isInteger(cell) ? String(cell) : figure(cell);
}
