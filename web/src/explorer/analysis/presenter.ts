import type { Presentation } from "../../../generated/netatlas";
import type { Camera } from "../../viewer/view/camera";
import type { Drag } from "../../viewer/input/dragging";
import type { Actions, Change, Guide, Snapshot } from "../guide";
import { lasso } from "./lasso";
import { Measuring } from "./measuring";
import { isSamePresentation, NO_SET, tidied } from "./presentation";
import type { State } from "../state";
import { Table } from "./table";
import { count, iconButton, joined } from "../controls/widgets";

/** What a presenter needs of its explorer. */
export interface Host {
  readonly container: HTMLElement;
  /** Shows the same places in another way. */
  redraw(before: Guide, snapshot: Snapshot): Guide;
  /** The table has opened or closed. */
  onToggle(): void;
  readonly onMapAlone?: () => void;
}

/** Changes a map's style, filters and set, with any measures that those need, and keeps the table up to date. */
export class Presenter {
  readonly button = iconButton("Table", "M2.5 3h11v10h-11zM2.5 6.5h11M2.5 9.75h11M6.5 3v10", () =>
    this.#toggle(!this.table.isOpen),
  );
  readonly measuring = new Measuring();
  readonly table: Table;
  /** The one that the map came with. */
  #first: Presentation = {};

  constructor(
    private readonly actions: Actions,
    private readonly host: Host,
  ) {
    this.table = new Table(actions, { onClose: () => this.#toggle(false), onMapAlone: host.onMapAlone });
    this.button.hidden = true;
  }

  /** For a new map. */
  open({ about, analysis }: Guide): void {
    this.#first = about.presentation;
    this.button.hidden = !analysis;
  }

  stateOf(guide: Guide | undefined): Pick<State, "presentation" | "hasTable"> {
    const presentation = tidied(guide?.about.presentation ?? {});
    const isPlain = [presentation, this.#first].every((one) => isSamePresentation(one, {}));
    return { presentation: isPlain ? undefined : presentation, hasTable: this.table.isOpen };
  }

  restore(before: Guide, { presentation = this.#first, hasTable = false }: State): Promise<Guide> {
    return this.#present(before, presentation, hasTable);
  }

  /** With `isNewSet`, the old set goes and the table opens. */
  async change(before: Guide, change: Change, isNewSet: boolean): Promise<Guide> {
    const now = before.about.presentation;
    const changes = typeof change === "function" ? await change(now, before) : change;
    return this.#present(before, { ...now, ...(isNewSet && NO_SET), ...changes }, isNewSet || undefined);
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
  async #present(guide: Guide, wanted: Presentation, hasTable?: boolean): Promise<Guide> {
    let snapshot: Snapshot | undefined;
    try {
      const isNew = !isSamePresentation(wanted, guide.about.presentation);
      if (isNew && (await this.measuring.supply(tidied(wanted), guide)))
        snapshot = await guide.present(tidied(wanted));
    } catch (error) {
      this.actions.fail(error);
    }
    // The engine finds the table's rows while the page takes in the new scene.
    const listed = this.table.show({ ...guide, ...snapshot }, hasTable);
    const presented = snapshot ? this.host.redraw(guide, snapshot) : guide;
    await listed;
    return presented;
  }

  #toggle(isOpen: boolean): void {
    this.actions.run(async (guide) => {
      if (this.table.element.matches(":focus-within")) this.button.focus();
      await this.table.show(guide, isOpen);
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
