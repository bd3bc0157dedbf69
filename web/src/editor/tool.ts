import type { Actions } from "../explorer/guide";
import type { Drag } from "../viewer/dragging";
import type { Picture } from "../viewer/picture";

export interface EditorActions extends Actions {
  showCells(isShown: boolean): void;
}

/** A press on the map. */
export interface Press {
  readonly picture: Picture;
  readonly pixel: number[];
  /** The place under it. */
  readonly place: number | undefined;
}

/** What the pointer does on a figure. Whatever a tool leaves out selects or pans, as on any map. */
export interface Tool {
  readonly name: string;
  /** Its icon, as SVG path data. */
  readonly drawing: string;
  readonly hint: string;
  /** Shown while it is in hand. */
  readonly buttons?: readonly HTMLElement[];
  click?(place: number, picture: Picture): void;
  grab?(press: Press): Drag | undefined;
}

/**
 * For values that come faster than the worker answers: `request` is called only while none is waiting,
 * and takes the newest when its turn comes.
 */
export function latestOnly<Value>(request: (take: () => Value) => void): (value: Value) => void {
  let latest: Value;
  let isWaiting = false;
  return (value) => {
    latest = value;
    if (isWaiting) return;
    isWaiting = true;
    request(() => {
      isWaiting = false;
      return latest;
    });
  };
}
