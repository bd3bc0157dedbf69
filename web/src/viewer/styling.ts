import { noShape, shapes } from "../../../crates/netatlas/assets/paper.json";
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
export function shapeOf({ proper }: Classes, index: number): string {
  return index < proper ? shapes[index] : noShape;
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
