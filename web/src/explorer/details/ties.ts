import type { Mention } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import type { Tie } from "../../viewer/marks";
import type { Theme } from "../../viewer/look/theme";
import type { Actions, Guide } from "../guide";
import { iconButton, keyed, refill, userText } from "../controls/widgets";

/** The selected node has lane 0, and the theme has colours for this many more. */
const MOST_TIED = 6;

interface Tied extends Tie {
  readonly at: Mention;
}

/** The nodes whose copies stay tied whatever is selected, and the list of them. */
export class Ties {
  readonly #list = element("ul");
  readonly element = element(
    "section",
    { className: "tied card", ariaLabel: "Tied nodes", hidden: true },
    this.#list,
  );
  #tied: readonly Tied[] = [];

  constructor(private readonly actions: Actions) {}

  get ids(): string[] {
    return this.#tied.map(({ at }) => at.id);
  }

  /** Leaves out nodes without copies, and the oldest of too many. Those that stay keep their colours. */
  async set({ queries }: Guide, ids: readonly string[]): Promise<void> {
    const found = await Promise.all([...new Set(ids)].slice(-MOST_TIED).map((id) => queries.find(id)));
    const wanted = found.flatMap((at) => (at?.copy === undefined ? [] : [at]));
    const staying = this.#tied.filter((tie) => wanted.some(({ id }) => id === tie.at.id));
    const tied: Tied[] = [];
    for (const at of wanted) {
      let lane = staying.find((tie) => tie.at.id === at.id)?.lane;
      if (lane === undefined) for (lane = 1; [...staying, ...tied].some((tie) => tie.lane === lane);) lane++;
      const lines = await queries.tie?.(at.place, lane);
      if (lines) tied.push({ ...lines, lane, at });
    }
    this.#tied = tied;
  }

  /** The ties to draw: these, and that of the selected node. */
  async withSelected({ queries }: Guide, at: Mention | undefined): Promise<readonly Tie[]> {
    if (at?.copy === undefined || this.ids.includes(at.id)) return this.#tied;
    const lines = await queries.tie?.(at.place, 0);
    return lines ? [...this.#tied, { ...lines, lane: 0 }] : this.#tied;
  }

  show(theme: Theme): void {
    this.element.hidden = this.#tied.length === 0;
    const items = this.#tied.map(({ at: { id, label }, lane }) => {
      const onclick = () => this.actions.go({ kind: "place", id }, { fly: true });
      const name = element("button", { type: "button", className: "row", onclick }, userText(label));
      name.style.setProperty("--tie", theme.ties[lane]);
      const untie = iconButton(`Untie ${label}`, "M5 5l6 6M11 5l-6 6", () => this.actions.toggleTie(id));
      return element("li", {}, keyed(`tie-${lane}`, name), untie);
    });
    refill(this.#list, items);
  }
}
