import type { Cells, Classes } from "../../generated/netatlas";
import type { Theme } from "./theme";

export type { Classes };

/** Classes of places, some of which the user has filtered out. */
export interface Filtered extends Classes {
  readonly hidden: Set<number>;
}

/** What sets places apart from each other. */
export interface Styling {
  /** Gives each place a shape, and its colour unless `colours` does. */
  readonly types?: Filtered;
  readonly colours?: Filtered;
  /** For each node with copies, by its number in the scene: its turn among the theme's colours. */
  readonly hues?: ReadonlyMap<number, number>;
  readonly cells?: Cells;
}

/** SVG path data around the origin, with a radius of about 1. */
const SHAPES = [
  "M-.9 0a.9 .9 0 1 0 1.8 0a.9 .9 0 1 0-1.8 0",
  "M-.8-.8h1.6v1.6h-1.6z",
  "M0-1L1.05 .8h-2.1z",
  "M0-1.1L1.1 0 0 1.1-1.1 0z",
  "M-.4-1h.8v.6h.6v.8h-.6v.6h-.8v-.6h-.6v-.8h.6z",
  "M0 1L1.05-.8h-2.1z",
  "M0-1.15L.38-.45 1.12-.3 .58 .27 .7 1.02 0 .68-.7 1.02-.58 .27-1.12-.3-.38-.45z",
  "M-1-.9L0-.25 1-.9v1.8L0 .25-1 .9z",
];
const NO_SHAPE = "M-.8-.35h1.6v.7h-1.6z";

export function shapeOf({ proper }: Classes, index: number): string {
  return index < proper ? SHAPES[index] : NO_SHAPE;
}

/** The radius of the plates' corners, in pixels: round and square like the first two shapes. */
const CORNERS = [9, 0];
const OTHER_CORNER = 4;

export function cornerOf({ types }: Styling, place: number): number {
  return (types && CORNERS.at(types.ofPlace[place])) ?? OTHER_CORNER;
}

export function colourOf({ proper, isOrdered }: Classes, index: number, theme: Theme): string {
  if (index >= proper) return theme.unclassed[index - proper];
  if (!isOrdered) return theme.categories[index];
  return theme.ramp[Math.round((index / Math.max(proper - 1, 1)) * (theme.ramp.length - 1))];
}

export function isHidden({ types, colours }: Styling, place: number): boolean {
  const hides = (classes?: Filtered) => classes?.hidden.has(classes.ofPlace[place]) ?? false;
  return hides(types) || hides(colours);
}
