import type { Cells, Classes } from "../../../generated/netatlas";
import { isFolded } from "../frames/nesting";
import type { Scene } from "../scene";

export type { Classes };

/** What a tool adds to the look of a scene. */
export interface Styling {
  readonly cells?: Cells;
}

/** The bits of a place's state, by their tags in the style. The later ones win. */
export const STATES = { matching: 8, dimmed: 4, lit: 2, filtered: 1 };

/** A path into the palette, or a colour. It is empty for a place that looks as usual. */
export function swatchOf(classes: Classes | undefined, place: number): string {
  return classes?.swatches[classes.ofPlace[place]] ?? "";
}

export function isHidden({ states }: Scene, place: number): boolean {
  return states?.[place] === STATES.filtered;
}

/** Those in a closed group are left out, since their group is lit for them. */
export function litPlaces(scene: Scene): number[] {
  const { states } = scene;
  return [...(states?.keys() ?? [])].filter(
    (place) => states?.[place] === STATES.lit && !isFolded(scene, place),
  );
}
