import type { Presentation, TablePage } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import type { Actions, Analysis, Guide } from "../guide";
import { caveats } from "./measures";
import { NO_SET } from "./presentation";
import { variableMenu } from "./variable-menu";
import {
  button,
  count,
  CROSS,
  download,
  figure,
  iconButton,
  keyed,
  refill,
  select,
  userText,
} from "../controls/widgets";

/** The core sorts, and only this many rows ever cross to the page. */
const PAGE = 50;
const MOST_STEPS = 5;

export interface TableActions {
  onClose(): void;
  /** Where the page can open another map. */
  readonly onMapAlone?: () => void;
}

/** Lists the set, or else the matches, or else all places, in a sheet at the bottom of the map. */
export class Table {
  readonly #title = element("h2");
  readonly #controls = element("div", { className: "controls" });
  readonly #sheet = element("div", { className: "sheet", tabIndex: 0, role: "group", ariaLabel: "Rows" });
  readonly #foot = element("footer");
  readonly element = element("section", { className: "table card", ariaLabel: "Table", hidden: true });
  /** The next drag on the map draws a lasso. */
  isLassoArmed = false;
  #start = 0;
  /** What the rows on show were chosen and sorted by. */
  #basis = "";

  constructor(
    private readonly actions: Actions,
    private readonly own: TableActions,
  ) {
    const close = iconButton("Close the table", CROSS, () => own.onClose());
    this.element.append(element("header", {}, this.#title, this.#controls, close), this.#sheet, this.#foot);
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  async show(guide: Guide, isOpen = this.isOpen): Promise<void> {
    const { analysis, about } = guide;
    if (!isOpen || !analysis) {
      [this.element.hidden, this.isLassoArmed] = [true, false];
      return;
    }
    const basis = JSON.stringify([
      guide.scene.name,
      { ...about.presentation, colour_by: "", size_by: "", shade_by: "", width_by: "" },
    ]);
    if (basis !== this.#basis) [this.#basis, this.#start, this.#sheet.scrollTop] = [basis, 0, 0];
    const page = await analysis.queries.table(this.#start, PAGE);
    const places = count(page.total, "place");
    this.#title.textContent =
      about.setSize === undefined
        ? about.matchCount === undefined
          ? `All ${places}`
          : `${places} that match`
        : `A set of ${places}${about.matchCount === undefined ? "" : ", filtered"}`;
    refill(this.#controls, this.#setControls(guide));
    refill(this.#sheet, [this.#rows(page, about.presentation)]);
    refill(this.#foot, [
      ...this.#pager(page),
      ...this.#outlets(page, guide, analysis),
      ...caveats(guide, this.actions),
    ]);
    this.element.hidden = false;
  }

  /** How far it reaches into the map from below. */
  covers(container: Element): number {
    const own = this.element.getBoundingClientRect();
    return own.height > 0 ? container.getBoundingClientRect().bottom - own.top : 0;
  }

  #setControls(guide: Guide): Node[] {
    const { setSize, presentation } = guide.about;
    const rank = variableMenu(guide, {
      none: "Rank by…",
      chosen: presentation.rank_by,
      onChange: (name) => this.actions.present({ rank_by: name || undefined, ascending: false }),
    });
    rank.ariaLabel = "Rank by";
    const lasso = button(
      "Lasso",
      () => (lasso.ariaPressed = String((this.isLassoArmed = !this.isLassoArmed))),
    );
    Object.assign(lasso, {
      ariaPressed: String(this.isLassoArmed),
      title: "Then drag around some places. Or drag with Shift held",
    });
    if (setSize === undefined) return [keyed("rank", rank), keyed("lasso", lasso)];
    const reaches = new Set([...Array(MOST_STEPS + 1).keys(), presentation.steps ?? 0]);
    const steps = select(
      Array.from(reaches, (steps) => [String(steps), `${steps ? count(steps, "step") : "No steps"} around`]),
      String(presentation.steps ?? 0),
      (steps) => this.actions.present({ steps: Number(steps) }),
    );
    steps.ariaLabel = "Steps around the set";
    return [
      keyed("rank", rank),
      keyed("steps", steps),
      keyed("lasso", lasso),
      button("Clear", () => this.actions.present(NO_SET)),
    ];
  }

  #rows({ columns, sortedBy, rows }: TablePage, { ascending = false }: Presentation): HTMLElement {
    const classOf = (column: number) =>
      rows.some(({ cells }) => typeof cells[column] === "number") ? "number" : "";
    const classes = columns.map((_, column) => classOf(column));
    const headings = columns.map((name, column) => {
      // Names read best from A on, and numbers from the greatest.
      const sort = () =>
        this.actions.present({
          rank_by: name,
          ascending: column === sortedBy ? !ascending : !classes[column],
        });
      const ariaSort = column === sortedBy ? (ascending ? "ascending" : "descending") : null;
      return element(
        "th",
        { scope: "col", className: classes[column], ariaSort },
        keyed(`column-${column}`, button(name, sort)),
      );
    });
    const lines = rows.map(({ id, place, cells: [label, ...cells] }, index) => {
      const name = button("", () => this.actions.go({ kind: "place", id }, { fly: true }), "link");
      name.append(userText(String(label)));
      const line = element(
        "tr",
        {},
        element("td", { className: "number rank" }, figure(this.#start + index + 1)),
        element("th", { scope: "row" }, name),
        ...cells.map((cell, column) =>
          element(
            "td",
            { className: classes[column + 1], title: String(cell ?? "") },
            userText(textOf(cell)),
          ),
        ),
      );
      line.onpointerenter = name.onfocus = () => this.actions.hover({ place });
      line.onpointerleave = name.onblur = () => this.actions.hover(undefined);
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

  #pager({ total, rows }: TablePage): Node[] {
    const turn = (name: string, drawing: string, start: number) => {
      const onclick = () =>
        this.actions.run((guide) => {
          [this.#start, this.#sheet.scrollTop] = [start, 0];
          return this.show(guide);
        });
      return Object.assign(keyed(name, iconButton(name, drawing, onclick)), {
        disabled: start < 0 || start >= total,
      });
    };
    if (total <= PAGE) return [];
    return [
      turn("Previous rows", "M10 3L5 8l5 5", this.#start - PAGE),
      element("small", {}, `${figure(this.#start + 1)} to ${figure(this.#start + rows.length)}`),
      turn("Next rows", "M6 3l5 5-5 5", this.#start + PAGE),
    ];
  }

  #outlets({ total }: TablePage, { scene, about }: Guide, analysis: Analysis): Node[] {
    const save = (name: string, format: "csv" | "graphml") =>
      button(name, () => this.actions.run(async () => download(await analysis.write(format, scene.name))));
    const alone = total > 0 && total < about.nodeCount && this.own.onMapAlone;
    return [
      element("span"),
      save("Save as CSV", "csv"),
      save("Save as GraphML", "graphml"),
      ...(alone ? [button("Map alone", alone)] : []),
    ];
  }
}

/** A whole number may be a year or a code, so it keeps its digits as they are. */
function textOf(cell: number | string | boolean | undefined): string {
  return typeof cell === "number" && !Number.isInteger(cell) ? figure(cell) : String(cell ?? "");
}
