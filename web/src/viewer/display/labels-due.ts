import type { Camera } from "../view/camera";
import { type Box, labelText, meets, type Placement, placementOf, type Places, type Scene } from "../scene";
import { indexBands } from "./spatial";
import { lookOf } from "../look/style";

export interface Label {
  /** The row in the scene's places. */
  readonly place: number;
  readonly text: string;
  /** On screen. */
  readonly box: Box;
  readonly isFlushLeft?: boolean;
  /** If it stands beside its place. */
  readonly placement?: Placement;
}

export function labelAt(places: Places, place: number, camera: Camera): Label {
  const placement = placementOf(places, place, camera.scale);
  if (!placement) return centredLabel(places, place, camera);
  const { dx, dy, width, height, text } = placement;
  const [x, y] = [places.x[place] + dx / camera.scale, places.y[place] + dy / camera.scale];
  return { place, text, box: camera.boxAround(x, y, width, height), placement };
}

/** As `labelAt`, unless that is short of some of the text. */
export function wholeLabelAt(places: Places, place: number, camera: Camera): Label {
  const label = labelAt(places, place, camera);
  return label.text.endsWith("…") ? centredLabel(places, place, camera) : label;
}

function centredLabel(places: Places, place: number, camera: Camera): Label {
  const box = camera.boxAround(places.x[place], places.y[place], places.width[place], places.height[place]);
  return { place, text: labelText(places, place), box };
}

/** From this scale on, the text of a miniature can be read. */
export const LEGIBLE_SCALE = 0.5;

/** How many times its full size a miniature is. */
export function miniatureZoom(scene: Scene, { scale }: Camera): number {
  return lookOf(scene).grows ? scale : Math.min(scale, 1);
}

/** On screen: a place's label as it shrinks with the map. */
export function miniatureBox(scene: Scene, place: number, camera: Camera): Box {
  const [{ places }, scale] = [scene, miniatureZoom(scene, camera)];
  return camera.boxAround(
    places.x[place],
    places.y[place],
    places.width[place] * scale,
    places.height[place] * scale,
  );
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
      const town = placementOf(places, place, 0);
      const reachX =
        Math.max(width[place] / 2, town ? Math.abs(town.dx) + town.width / 2 : 0) / reveal[place];
      const reachY =
        Math.max(height[place] / 2, town ? Math.abs(town.dy) + town.height / 2 : 0) / reveal[place];
      return [x[place] - reachX, y[place] - reachY, x[place] + reachX, y[place] + reachY];
    },
  );

  return (camera) => {
    const labels: Label[] = [];
    for (let band = LAST_BAND; band >= bandOf(camera.scale); band--) {
      for (const place of search(band, camera.bounds())) {
        if (camera.scale < reveal[place]) continue;
        const label = labelAt(places, place, camera);
        if (meets(label.box, [0, 0, camera.width, camera.height])) labels.push(label);
      }
    }
    return labels;
  };
}
