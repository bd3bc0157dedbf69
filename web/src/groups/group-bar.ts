import type { Actions, Guide } from "../explorer/guide";
import { checkbox } from "../explorer/widgets";
import { element, icon } from "../viewer/dom";
import { lineage, type Nesting } from "../viewer/frames/nesting";
import type { Target } from "../viewer/marks";
import { toggleGroup } from "./group-details";
import { ALL_LEVELS, type Opening, USUAL_DEPTH } from "./opening";
import { SourcePanel } from "./source-panel";

const HINT = "Click a group to open or close it. Shift-click it, or click its frame’s title, for details.";

export interface GroupActions extends Actions {
  /** Runs after all that is under way. */
  run(task: (guide: Guide) => Promise<void>): void;
}

/** The controls of a compound map, and its source. Other maps have neither. */
export class GroupBar {
  readonly #depth = element("select", { ariaLabel: "Open to a depth" });
  readonly #shares = checkbox(false, (shares) =>
    this.#change({ duplicates: shares ? "shared" : "separate" }),
  );
  readonly #sourceButton = element(
    "button",
    { type: "button" },
    icon("M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5"),
    "Source",
  );
  readonly #hint = element("p");
  readonly element = element("section", {
    className: "editor groups card",
    ariaLabel: "Groups",
    hidden: true,
  });
  readonly source: SourcePanel;
  #guide: Guide | undefined;
  #notesAtFirst: readonly string[] = [];

  constructor(private readonly actions: GroupActions) {
    this.source = new SourcePanel(actions, () => {
      this.#toggleSource();
      this.#sourceButton.focus();
    });
    this.#sourceButton.onclick = () => this.#toggleSource();
    this.#depth.onchange = () => this.#change({ expand: Number(this.#depth.value), open: [], closed: [] });
    const shares = element(
      "label",
      { title: "Identical groups open as one frame" },
      this.#shares,
      "Share duplicates",
    );
    this.element.append(element("div", {}, this.#depth, shares, this.#sourceButton), this.#hint);
  }

  /** Starts on another map. */
  open(guide: Guide): void {
    const { nesting } = guide.scene;
    this.element.hidden = !nesting;
    this.source.reset();
    this.#sourceButton.ariaPressed = "false";
    this.#notesAtFirst = guide.about.report.notes;
    this.#depth.replaceChildren(...(nesting ? depthOptions(nesting) : []));
    this.#depth.disabled = this.#shares.disabled = !nesting?.members.some(({ isGroup }) => isGroup);
    this.show(guide);
  }

  show(guide: Guide): void {
    const { options, report } = guide.about;
    const { expand = USUAL_DEPTH, open = [], closed = [], duplicates } = options;
    this.#guide = guide;
    this.source.follow(guide);
    this.#depth.value = open.length + closed.length > 0 ? "" : String(expand);
    if (this.#depth.selectedIndex < 0) this.#depth.value = String(ALL_LEVELS);
    this.#shares.checked = duplicates === "shared";
    const news = report.notes.find((note) => !this.#notesAtFirst.includes(note));
    this.#hint.textContent = news ?? (this.#depth.disabled ? "This network has no groups." : HINT);
  }

  /** Tells whether the click opened or closed a group. */
  click(target: Target | undefined, withShift: boolean): boolean {
    if (!this.#guide || !target || !("place" in target) || target.isTitle || withShift) return false;
    if (!this.#guide.scene.nesting?.members[target.place].isGroup) return false;
    toggleGroup(target.place, this.#guide.scene, this.actions);
    return true;
  }

  #change(changes: Opening): void {
    this.actions.regroup(
      ({ service, about }) => service.openGroups({ ...about.options, ...changes }),
      "The groups are rearranged",
    );
  }

  #toggleSource(): void {
    this.actions.run(async (guide) => {
      if (this.source.element.hidden) await this.source.open(guide);
      else this.source.element.hidden = true;
      this.#sourceButton.ariaPressed = String(!this.source.element.hidden);
    });
  }
}

function depthOptions(nesting: Nesting): HTMLOptionElement[] {
  const depthOf = (place: number) => (nesting.members[place].isGroup ? lineage(nesting, place).length : 0);
  const deepest = nesting.members.reduce((most, _, place) => Math.max(most, depthOf(place)), 1);
  return [
    element("option", { value: "", hidden: true }, "Opened by hand"),
    new Option("All closed", "0"),
    ...Array.from(
      { length: deepest - 1 },
      (_, index) => new Option(`Open to depth ${index + 1}`, `${index + 1}`),
    ),
    new Option("All open", String(ALL_LEVELS)),
  ];
}
