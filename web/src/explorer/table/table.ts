import type { Listing, Sheet } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import type { Actions, Analysis, Guide } from "../guide";
import { caveats } from "../analysis/measures";
import { NO_SET } from "../analysis/presentation";
import { variableMenu } from "../analysis/variable-menu";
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
} from "../controls/widgets";
import { countRegions, scopeOf } from "../wording";
import { matrix, MOST_IN_MATRIX } from "./matrix";
import { rowList } from "./rows";
import { listingOf, NODES, type TableState } from "./table-state";
import { tabList, tabsFor } from "./tabs";

/** The core sorts, and only this many rows ever cross to the page. */
const PAGE = 50;
const ALL = 2 ** 32 - 1;
const MOST_STEPS = 5;

export interface TableActions {
  /** With null, the table is to close. */
  onList(state: TableState | null): void;
  /** Where the page can open another map. */
  readonly onMapAlone?: () => void;
}

/** Lists the set, or else the matches, or else all places, or their links, countries or flows, in a sheet at the bottom of the map. */
export class Table {
  readonly #title = element("h2");
  readonly #controls = element("div", { className: "controls" });
  readonly #tabs = element("div");
  readonly #sheet = element("div", { className: "sheet", tabIndex: 0, role: "group", ariaLabel: "Rows" });
  readonly #foot = element("footer");
  readonly element = element("section", { className: "table card", ariaLabel: "Table", hidden: true });
  /** The next drag on the map draws a lasso. */
  isLassoArmed = false;
  #state: TableState | null = null;
  #start = 0;
  /** What the rows on show were chosen and sorted by. */
  #basis = "";

  constructor(
    private readonly actions: Actions,
    private readonly own: TableActions,
  ) {
    const close = iconButton("Close the table", CROSS, () => own.onList(null));
    this.element.append(
      element("header", {}, this.#title, this.#controls, close),
      this.#tabs,
      this.#sheet,
      this.#foot,
    );
  }

  get state(): TableState | null {
    return this.#state;
  }

  async show(guide: Guide, wanted = this.#state): Promise<void> {
    const { analysis, about } = guide;
    if (!wanted || !analysis) {
      [this.#state, this.element.hidden, this.isLassoArmed] = [null, true, false];
      return;
    }
    const state = (this.#state = tabsFor(guide, wanted.tab).includes(wanted.tab) ? wanted : NODES);
    const style = { colour_by: "", size_by: "", shade_by: "", width_by: "", colour_links_by: "" };
    const basis = JSON.stringify([guide.scene.name, state, { ...about.presentation, ...style }]);
    if (basis !== this.#basis) [this.#basis, this.#start, this.#sheet.scrollTop] = [basis, 0, 0];
    const [listing, isMatrix] = [listingOf(state), state.tab === "matrix"];
    const page = await analysis.queries.table(listing, this.#start, isMatrix ? ALL : PAGE);
    const sort = (name: string, ascending: boolean) =>
      state.tab === "nodes"
        ? this.actions.present({ rank_by: name, ascending })
        : this.own.onList({ ...state, order: [name, ascending] });
    this.#title.textContent = titleOf(state, page.total, guide);
    refill(this.#tabs, [tabList(guide, state.tab, (tab) => this.own.onList({ tab }))]);
    refill(this.#controls, this.#setControls(guide).slice(state.tab === "nodes" ? 0 : 1));
    refill(this.#sheet, [
      isMatrix
        ? matrix(page, guide, this.actions)
        : rowList(listing.rows, page, this.#start, sort, this.actions),
    ]);
    const isCut = isMatrix && guide.scene.regions.length > MOST_IN_MATRIX;
    const remarks = [...page.remarks, ...(isCut ? [`Only the ${MOST_IN_MATRIX} with the most weight.`] : [])];
    refill(this.#foot, [
      ...(isMatrix ? [] : this.#pager(page)),
      element(
        "div",
        { className: "remarks" },
        ...(state.tab === "nodes" ? caveats(guide, this.actions) : scopeOf(about)),
        ...remarks.map((remark) => element("small", { className: "caveat" }, remark)),
      ),
      ...this.#outlets(state, page, guide, analysis),
    ]);
    this.element.hidden = false;
  }

  /** The first ranks the nodes. */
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

  #pager({ total, rows }: Sheet): Node[] {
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

  #outlets(state: TableState, { total }: Sheet, { scene, about }: Guide, analysis: Analysis): Node[] {
    const save = (name: string, table?: Listing) =>
      keyed(
        name,
        button(name, () => this.actions.run(async () => download(await analysis.write(table, scene.name)))),
      );
    const alone = total > 0 && total < about.nodeCount && this.own.onMapAlone;
    const ofNodes = [save("Save as GraphML"), ...(alone ? [button("Map alone", alone)] : [])];
    return [save("Save as CSV", listingOf(state)), ...(state.tab === "nodes" ? ofNodes : [])];
  }
}

function titleOf(
  { tab, between }: TableState,
  total: number,
  { scene, about: { setSize, matchCount } }: Guide,
): string {
  const rows = {
    nodes: count(total, "place"),
    links: count(total, "link"),
    edges: count(total, "edge"),
    countries: countRegions(scene.layout, total),
    flows: count(total, "flow"),
    matrix: count(total, "flow"),
  }[tab];
  if (tab === "edges" && between) return `${rows} of one link`;
  const filtered = matchCount === undefined ? "" : ", filtered";
  if (setSize !== undefined)
    return tab === "nodes" ? `A set of ${rows}${filtered}` : `${rows} of the set${filtered}`;
  return matchCount === undefined ? `All ${rows}` : `${rows} that match`;
}
