import type { Remote } from "comlink";
import type { Service } from "../engine/service";
import type { Snapshot } from "../explorer/guide";
import type { DisplayList } from "../viewer/display/display-list";
import type { Drag } from "../viewer/input/dragging";

/** Has the engine make a change that can be undone, and announces it when it is `done`. */
export type Edit = (change: (service: Remote<Service>) => Promise<Snapshot>, done: string) => void;

/** A press on the map. */
export interface Press {
  readonly display: DisplayList;
  readonly pixel: number[];
  /** The place under it. */
  readonly place: number | undefined;
}

/** What the pointer does on a figure. Whatever a mode leaves out selects or pans, as on any map. */
export interface Mode {
  readonly name: string;
  /** Its icon, as SVG path data. */
  readonly drawing: string;
  readonly hint: string;
  /** Shown while it is on. */
  readonly buttons?: readonly HTMLElement[];
  click?(place: number, display: DisplayList): void;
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
