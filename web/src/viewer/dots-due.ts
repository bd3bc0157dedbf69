import type { Camera } from "./camera";
import type { Scene } from "./scene";
import { indexBands, indexRows } from "./spatial";

/** Wider than any dot, in pixels. */
const MARGIN = 6;

/** Finds the places whose roads show and whose labels do not yet. */
export function dotsDue(scene: Scene): (camera: Camera) => number[] {
  const { x, y, reveal, batch, batches } = scene.places;
  const search = indexBands(
    batch.length,
    (place) => batch[place],
    (place) => [x[place], y[place], x[place], y[place]],
  );
  return (camera) =>
    batches
      .flatMap((due, band) => (due.reveal <= camera.scale ? search(band, camera.bounds(MARGIN)) : []))
      .filter((place) => camera.scale < reveal[place]);
}

/** Finds all places whose miniatures a camera sees. */
export function miniaturesDue({ places }: Scene): (camera: Camera) => number[] {
  const { x, y, width, height } = places;
  const search = indexRows([...x.keys()], (place) => {
    const [reachX, reachY] = [width[place] / 2, height[place] / 2];
    return [x[place] - reachX, y[place] - reachY, x[place] + reachX, y[place] + reachY];
  });
  return (camera) => search(camera.bounds(MARGIN));
}
