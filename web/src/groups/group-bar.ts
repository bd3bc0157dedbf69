import type { Engine } from "../engine/engine";
import type { Actions, Details, Guide, Description, Snapshot, Tool } from "../explorer/guide";
import { ALL_LEVELS, type Opening, USUAL_DEPTH } from "../explorer/opening";
import type { Subject } from "../explorer/state";
import { button, checkbox, keyed } from "../explorer/controls/widgets";
import { element, icon } from "../viewer/dom";
import { lineage, type Nesting } from "../viewer/frames/nesting";
import type { Target } from "../viewer/marks";
import { labelText, type Scene } from "../viewer/scene";
import { frameKey } from "./frame-key";
import { memberList, parentFacts } from "./group-details";
import { wordsOf } from "../explorer/notes";
import { SourcePanel } from "./source-panel";
import { describeWire, wiringAt } from "./describe-wire";

const HINT = "Click a group to open or close it. Shift-click it, or click its frame’s title, for details.";

/** The controls of a compound map, its source, and the details of its groups and wires. */
export class GroupBar implements Tool {
  readonly elements: readonly HTMLElement[];
  readonly legend = frameKey;
  readonly subjectAt = wiringAt;
  readonly #depth = element("select", { ariaLabel: "Open to a depth" });
  readonly #shares = checkbox(false, (shares) =>
    this.#change({ duplicates: shares ? "shared" : "separate" }),
  );
  readonly #sourceButton = element(
    "button",
    { type: "button", ariaPressed: "false" },
    icon("M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5"),
    "Source",
  );
  readonly #hint = element("p");
  readonly #source: SourcePanel;
  #scene: Scene;

  constructor(
    { scene }: Snapshot,
    private readonly engine: Engine,
    private readonly actions: Actions,
  ) {
    this.#scene = scene;
    this.#source = new SourcePanel(engine, actions, () => {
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
    this.#depth.append(...(scene.nesting ? depthOptions(scene.nesting) : []));
    this.#depth.disabled = this.#shares.disabled = !scene.nesting?.members.some(({ isGroup }) => isGroup);
    const row = element("div", {}, this.#depth, shares, this.#sourceButton);
    const bar = element("section", { className: "editor groups card", ariaLabel: "Groups" }, row, this.#hint);
    this.elements = [bar, this.#source.element];
  }

  show(guide: Guide): void {
    const { options, report } = guide.about;
    const { expand = USUAL_DEPTH, open = [], closed = [], duplicates } = options;
    this.#scene = guide.scene;
    this.#source.follow(guide);
    this.#depth.value = open.length + closed.length > 0 ? "" : String(expand);
    if (this.#depth.selectedIndex < 0) this.#depth.value = String(ALL_LEVELS);
    this.#shares.checked = duplicates === "shared";
    const closedNote = report.notes.find(({ topic }) => topic?.kind === "closed_groups");
    const usual = this.#depth.disabled ? "This network has no groups." : HINT;
    this.#hint.textContent = closedNote ? wordsOf(closedNote.text) : usual;
  }

  click(target: Target | undefined, withShift: boolean): boolean {
    if (!target || !("place" in target) || (target.isTitle && !withShift)) return false;
    if (!this.#scene.nesting?.members[target.place].isGroup) return false;
    // Anywhere else Shift would add it to the set.
    if (withShift)
      this.actions.run(async ({ queries }) =>
        this.actions.go({ kind: "place", id: (await queries.mention(target.place)).id }),
      );
    else this.#toggle(target.place);
    return true;
  }

  mark(place: number | undefined, wire?: number): void {
    if (wire === undefined) this.#source.mark(place);
    else
      this.actions.run(async () =>
        this.#source.mark(place, await (await this.engine.service()).wireSource(wire)),
      );
  }

  async detailsOf(place: number, guide: Guide): Promise<Details> {
    const member = guide.scene.nesting?.members[place];
    const name = member?.opens === undefined ? "Open the group" : "Close the group";
    const toggle = button(name, () => this.#toggle(place), "wide");
    return {
      buttons: member?.isGroup ? [keyed("group", toggle)] : [],
      facts: await parentFacts(place, guide, this.actions),
      lists: await memberList(place, guide, this.actions),
    };
  }

  async describe(subject: Subject, guide: Guide): Promise<Description | undefined> {
    return "index" in subject ? describeWire(subject, guide, this.engine, this.actions) : undefined;
  }

  /** A pointer that merely passes over a wire is no reason to start the engine. */
  async follow(wires: readonly number[]): Promise<readonly number[] | undefined> {
    return this.engine.isStarted ? (await this.engine.service()).follow(wires) : undefined;
  }

  async openGroups(opening: Opening): Promise<Snapshot> {
    return (await this.engine.service()).openGroups(opening);
  }

  async openWaysTo(places: readonly number[]): Promise<Snapshot> {
    return (await this.engine.service()).openWaysTo(places);
  }

  #toggle(place: number): void {
    const wasOpen = this.#scene.nesting?.members[place].opens !== undefined;
    const done = `${labelText(this.#scene.places, place)} is ${wasOpen ? "closed" : "open"}`;
    this.actions.regroup(async () => (await this.engine.service()).openGroup(place, !wasOpen), done, place);
  }

  #change(changes: Opening): void {
    this.actions.regroup(
      ({ about }) => this.openGroups({ ...about.options, ...changes }),
      "The groups are rearranged",
    );
  }

  #toggleSource(): void {
    this.actions.run(async (guide) => {
      if (this.#source.element.hidden) await this.#source.open(guide);
      else this.#source.element.hidden = true;
      this.#sourceButton.ariaPressed = String(!this.#source.element.hidden);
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
