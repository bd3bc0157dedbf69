// The flows as a matrix of country against country.
import type { Sheet } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { button, figure, keyed, userText } from "../controls/widgets";
import type { Actions, Guide } from "../guide";
import { subjectOf } from "./rows";

/** A larger matrix has the regions with the most weight. */
export const MOST_IN_MATRIX = 40;
const MOVES: Partial<Record<string, number[]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The regions keep the map's order, so that a cell stays where it is from one period to the next. */
export function matrix({ columns, rows }: Sheet, { scene, about }: Guide, actions: Actions): HTMLElement {
  const weightOf = ({ cells }: Sheet["rows"][number]) => Number(cells[columns.indexOf("weight")]);
  const totals = new Map(scene.regions.flatMap(({ label }, region) => (label ? [[region, 0]] : [])));
  for (const row of rows)
    for (const end of row.indexes) totals.set(end, (totals.get(end) ?? 0) + Math.abs(weightOf(row)));
  const heaviest = [...totals].sort((a, b) => b[1] - a[1]).slice(0, MOST_IN_MATRIX);
  const regions = heaviest.map(([region]) => region).sort((a, b) => a - b);
  const flows = new Map(rows.map((row) => [row.indexes.join(), row]));
  const flowOf = (from: number, to: number) =>
    flows.get([from, to].join()) ?? (about.directed ? undefined : flows.get([to, from].join()));
  // What stays inside is mostly far more, and would leave all other cells pale.
  const across = rows.filter(({ indexes: [from, to] }) => from !== to);
  const most = across.reduce((most, row) => Math.max(most, Math.abs(weightOf(row))), Number.MIN_VALUE);
  const nameOf = (region: number) => scene.regions[region].label;

  const cell = (from: number, to: number) => {
    const flow = flowOf(from, to);
    if (!flow) return element("td");
    const [subject, target] = subjectOf("flows", {
      ...flow,
      indexes: [from, to],
      ids: [from, to].map((end) => scene.regions[end].id),
    });
    const open = keyed(
      `cell-${from}-${to}`,
      button(figure(weightOf(flow), 3), () => actions.go(subject, { fly: true })),
    );
    open.ariaLabel = `${open.textContent} ${about.directed ? "from" : "between"} ${nameOf(from)} ${about.directed ? "to" : "and"} ${nameOf(to)}`;
    [open.title, open.tabIndex] = [open.ariaLabel, -1];
    open.onpointerenter = open.onfocus = () => actions.hover(target);
    open.onpointerleave = open.onblur = () => actions.hover(undefined);
    const made = element("td", { className: from === to ? "inside" : "" }, open);
    if (from !== to) made.style.setProperty("--share", `${(55 * Math.abs(weightOf(flow))) / most}%`);
    return made;
  };
  const heading = (region: number, scope: string) =>
    element("th", { scope, title: nameOf(region) }, userText(nameOf(region)));
  const corner = element(
    "th",
    { scope: "col", className: "rank" },
    about.directed ? "From ↓ to →" : "Between",
  );
  const body = element(
    "tbody",
    {},
    ...regions.map((from) => element("tr", {}, heading(from, "row"), ...regions.map((to) => cell(from, to)))),
  );
  body.querySelector("button")?.removeAttribute("tabindex");
  body.onkeydown = (event) => moveFocus(event, body);
  const head = element("tr", {}, corner, ...regions.map((region) => heading(region, "col")));
  return element("table", { className: "matrix" }, element("thead", {}, head), body);
}

/** The matrix is one stop for the Tab key, and the arrow keys go on to the next cell that has a flow. */
function moveFocus(event: KeyboardEvent, body: HTMLTableSectionElement): void {
  const [move, start] = [MOVES[event.key], event.target instanceof Element && event.target.closest("td")];
  if (!move || !start) return;
  event.preventDefault();
  const cellAt = (row: number, column: number) =>
    row < 0 || column < 0 ? null : body.rows.item(row)?.cells.item(column);
  let [row, column] = [start.closest("tr")?.sectionRowIndex ?? 0, start.cellIndex];
  while (cellAt((row += move[0]), (column += move[1]))) {
    const next = cellAt(row, column)?.querySelector("button");
    next?.focus();
    if (next) return;
  }
}
