import type { Cells, Classes } from "../../generated/netatlas";

export type { Classes };

/** Classes of places, some of which the user has filtered out. */
export interface Filtered extends Classes {
  readonly hidden: Set<number>;
}

/** What the user has chosen to set places apart from each other. */
export interface Styling {
  /** Gives each place a shape, and its colour unless `colours` does. */
  readonly types?: Filtered;
  readonly colours?: Filtered;
  readonly cells?: Cells;
}

/** A path into the palette. */
export function swatchOf({ swatches, ofPlace }: Classes, place: number): string {
  return swatches[ofPlace[place]];
}

export function isHidden({ types, colours }: Styling, place: number): boolean {
  const hides = (classes?: Filtered) => classes?.hidden.has(classes.ofPlace[place]) ?? false;
  return hides(types) || hides(colours);
}
