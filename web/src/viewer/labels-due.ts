import type { Camera } from "./camera";
import { type Box, labelText, type Places } from "./scene";
import { indexBands } from "./spatial";

export interface Label {
  /** The row in the scene's places. */
  readonly place: number;
  readonly text: string;
  /** On screen. */
  readonly box: Box;
}

/** Band 0 holds the scales down to a half, band 1 those down to a quarter, and so on. */
const LAST_BAND = 31;
const bandOf = (scale: number) => Math.min(Math.max(Math.floor(-Math.log2(scale)), 0), LAST_BAND);

/**
 * Finds the labels that a camera sees. A label shows from exactly its `reveal`: any earlier and it may
 * overlap another.
 */
export function labelsDue(places: Places): (camera: Camera) => Label[] {
  const { x, y, width, height, reveal } = places;
  const search = indexBands(
    x.length,
    (place) => bandOf(reveal[place]),
    (place) => {
      // A label covers the most ground at the scale where it first shows.
      const reachX = width[place] / 2 / reveal[place];
      const reachY = height[place] / 2 / reveal[place];
      return [x[place] - reachX, y[place] - reachY, x[place] + reachX, y[place] + reachY];
    },
  );

  return (camera) => {
    const labels: Label[] = [];
    for (let band = LAST_BAND; band >= bandOf(camera.scale); band--) {
      for (const place of search(band, camera.bounds())) {
        if (camera.scale < reveal[place]) continue;
        const left = camera.screenX(x[place]) - width[place] / 2;
        const top = camera.screenY(y[place]) - height[place] / 2;
        const box: Box = [left, top, left + width[place], top + height[place]];
        if (box[2] > 0 && box[3] > 0 && left < camera.width && top < camera.height) {
          labels.push({ place, text: labelText(places, place), box });
        }
      }
    }
    return labels;
  };
}
