import type { Direction, TieLines } from "../../generated/netatlas";

/** Something on the map that can be pointed at: a place or its frame's title, the link between two, an area, a corridor or wiring. */
export type Target =
  | { readonly place: number; readonly isTitle?: boolean }
  | { readonly road: readonly [number, number] }
  | { readonly area: number }
  | { readonly corridor: readonly [number, number] }
  | WiringTarget;

/** On a compound map: a wire, or a port with those that meet it. */
export interface WiringTarget {
  readonly wires: readonly number[];
  readonly port?: number;
  /** All that carry the same, once they are known. */
  readonly followed?: readonly number[];
}

/** A line between two places that is drawn over the map. */
export interface MarkedLine {
  readonly from: number;
  readonly to: number;
  /** A link that is no road is drawn as a dashed arc. */
  readonly isRoad: boolean;
  readonly tone: "route" | "alternative" | "link";
  /** It has an arrow if its edges run only one way. */
  readonly direction?: Direction;
}

/** An arrow between the middles of two areas. */
export interface Flow {
  readonly from: readonly [x: number, y: number];
  readonly to: readonly [x: number, y: number];
  /** Of the weight that has the full width. */
  readonly share: number;
  readonly tone: "sent" | "received";
}

/** The tree between the copies of a node. */
export interface Tie extends TieLines {
  /** Also an index into the theme's colours. */
  readonly lane: number;
}

/** What is picked out on the map, at any zoom. */
export interface Marks {
  /** The first is at the bottom. */
  readonly lines: readonly MarkedLine[];
  /** The selected place, or the ends of a route or a road. */
  readonly chief: readonly number[];
  /** Places whose labels step aside until they have room. */
  readonly stops: readonly number[];
  /** Places that are labelled if there is room where they are. */
  readonly neighbours: readonly number[];
  /** These are outlined, and the corridor between two is lit. */
  readonly areas?: readonly number[];
  /** They take the place of the corridors. The first is at the bottom. */
  readonly flows?: readonly Flow[];
  /** Of a compound map, beside those that carry the lines. */
  readonly wires?: readonly number[];
}

export const NO_MARKS: Marks = { lines: [], chief: [], stops: [], neighbours: [] };
