import type { Presentation } from "../../../generated/netatlas";
import type { Camera } from "../../viewer/view/camera";
import type { Drag } from "../../viewer/input/dragging";
import type { Actions, Change, Guide, Snapshot } from "../guide";
import { lasso } from "./lasso";
import { Measuring } from "./measuring";
import { isSamePresentation, NO_SET, tidied } from "./presentation";
import type { State } from "../state";
import { Table } from "../table/table";
import { NODES, type TableState } from "../table/table-state";
import { Timeline } from "../time/timeline";
import { count, iconButton, joined } from "../controls/widgets";

/** What a presenter needs of its explorer. */
export interface Host {
  readonly container: HTMLElement;
  /** Shows the same places in another way. */
  redraw(before: Guide, snapshot: Snapshot, isPassing: boolean): Guide;
  /** The table or the timeline has opened or closed, or the table lists something else. */
  onToggle(): void;
  /** The timeline has come to cover a part of the map. */
  makeRoom(): void;
  readonly onMapAlone?: () => void;
}

export interface Manner {
  readonly isNewSet?: boolean;
  /** For a change in passing: when the one before it has been drawn. */
  readonly ready?: Promise<unknown>;
}

/** Changes a map's style, filters and set, with any measures that those need, and keeps the table and the timeline up to date. */
export class Presenter {
  readonly button = iconButton("Table", "M2.5 3h11v10h-11zM2.5 6.5h11M2.5 9.75h11M6.5 3v10", () =>
    this.list(this.table.state ? null : NODES),
  );
  readonly measuring = new Measuring();
  readonly table: Table;
  readonly timeline: Timeline;
  /** The one that the map came with. */
  #first: Presentation = {};

  constructor(
    private readonly actions: Actions,
    private readonly host: Host,
  ) {
    this.table = new Table(actions, { onList: (state) => this.list(state), onMapAlone: host.onMapAlone });
    this.timeline = new Timeline(actions, () => {
      if (this.timeline.isOpen) host.makeRoom();
      host.onToggle();
    });
    this.button.hidden = true;
  }

  /** For a new map. */
  open({ about, analysis }: Guide): void {
    this.#first = about.presentation;
    this.button.hidden = !analysis;
  }

  stop(): void {
    this.timeline.pause();
    this.measuring.cancel();
  }

  /** How far the table and the timeline reach into the map from below. */
  covers(): number {
    const boxes = [this.table, this.timeline].map(({ element }) => element.getBoundingClientRect());
    const { bottom } = this.host.container.getBoundingClientRect();
    return Math.max(...boxes.map(({ top, height }) => (height > 0 ? bottom - top : 0)));
  }

  stateOf(guide: Guide | undefined): Pick<State, "presentation" | "table" | "hasTimeline"> {
    const presentation = tidied(guide?.about.presentation ?? {});
    const isPlain = [presentation, this.#first].every((one) => isSamePresentation(one, {}));
    return {
      presentation: isPlain ? undefined : presentation,
      table: this.table.state,
      hasTimeline: this.timeline.isOpen,
    };
  }

  restore(
    before: Guide,
    { presentation = this.#first, table = null, hasTimeline = false }: State,
  ): Promise<Guide> {
    return this.#present(before, presentation, { table, hasTimeline });
  }

  /** With `isNewSet`, the old set goes and the table opens. */
  async change(before: Guide, change: Change, { isNewSet = false, ready }: Manner): Promise<Guide> {
    const now = before.about.presentation;
    const changes = typeof change === "function" ? await change(now, before) : change;
    return this.#present(
      before,
      { ...now, ...(isNewSet && NO_SET), ...changes },
      { table: isNewSet ? NODES : undefined, ready },
    );
  }

  /** A lasso, if the user has asked for one. */
  grab(pixel: number[], withShift: boolean, camera: Camera): Drag | undefined {
    if (this.button.hidden || !(withShift || this.table.isLassoArmed)) return undefined;
    return lasso(pixel, camera, this.host.container, (ring) => {
      this.table.isLassoArmed = false;
      this.actions.choose({ gather: { lasso: ring } });
    });
  }

  /** If that fails or is cancelled, the map stays as it is. */
  async #present(
    guide: Guide,
    wanted: Presentation,
    { table, hasTimeline, ready }: Pick<State, "table" | "hasTimeline"> & Manner,
  ): Promise<Guide> {
    let snapshot: Snapshot | undefined;
    try {
      const isNew = !isSamePresentation(wanted, guide.about.presentation);
      // With one message, the engine works on this step of a timeline while the page still paints the last.
      if (isNew) snapshot = await guide.analysis?.queries.presentAtOnce(tidied(wanted));
      if (isNew && !snapshot && (await this.measuring.supply(tidied(wanted), guide)))
        snapshot = await guide.present(tidied(wanted));
    } catch (error) {
      this.actions.fail(error);
    }
    // The engine finds the table's rows while the page takes in the new scene.
    const listed = this.table.show({ ...guide, ...snapshot }, table);
    await ready;
    const presented = snapshot ? this.host.redraw(guide, snapshot, ready !== undefined) : guide;
    this.timeline.show(presented, hasTimeline);
    await listed;
    return presented;
  }

  /** With null, the table closes. */
  list(state: TableState | null): void {
    this.actions.run(async (guide) => {
      if (!state && this.table.element.matches(":focus-within")) this.button.focus();
      await this.table.show(guide, state);
      this.host.onToggle();
    });
  }
}

/** For screen readers. */
export function summaryOf({ about: { setSize, matchCount } }: Guide): string {
  return joined(
    [
      setSize !== undefined && `A set of ${count(setSize, "place")}`,
      matchCount !== undefined && count(matchCount, "match", "matches"),
    ],
    ", ",
  );
}
