import type { Remote } from "comlink";
import type { About, Mention } from "../../generated/netatlas";
import type { Service } from "../engine/service";
import type { Marks, Target } from "../viewer/marks";
import type { Scene } from "../viewer/scene";
import type { Subject } from "./state";

/** What the explorer needs to know of a map. */
export type Summary = Omit<About, "nodeCount" | "edgeCount" | "edgeAttributes"> & {
  /** Whether it takes no edits. */
  readonly isReadOnly?: boolean;
};

/** An open map, and who to ask about it. */
export interface Guide {
  readonly scene: Scene;
  readonly about: Summary;
  readonly service: Remote<Service>;
}

/** What the parts of the explorer can ask of the whole. */
export interface Actions {
  /** Changes the subject, and with `fly` brings it into view. */
  go(subject: Subject | undefined, how?: { fly: boolean }): void;
  /** Flies to a place without changing the subject. */
  visit(place: number): void;
  visitRegion(region: number): void;
  /** Keeps a node's copies tied whatever is selected, or unties them. */
  toggleTie(id: string): void;
  isTied(id: string): boolean;
  hover(target: Target | undefined): void;
  /** Makes a change that can be undone, and announces it when it is `done`. */
  edit(change: (service: Remote<Service>) => Promise<Scene>, done: string): void;
  /** Opens or closes groups, as a step that Back undoes. The `pivot` stays where it is; without one, all comes into view. */
  regroup(change: (guide: Guide) => Promise<Scene>, done: string, pivot?: number): void;
  announce(message: string): void;
  fail(error: unknown): void;
}

/** A subject, as the panel and the map show it. */
export interface Sheet {
  readonly title: string;
  readonly body: readonly Node[];
  readonly marks: Marks;
  /** The node whose copies are tied while the sheet shows. */
  readonly tie?: Mention;
  /** The places that a flight to the subject shows. */
  readonly places: readonly number[];
  /** For screen readers. */
  readonly summary: string;
}
