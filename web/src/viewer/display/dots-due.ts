import type { Camera } from "../view/camera";
import { batchOf, type Scene } from "../scene";
import { indexBands, indexRows } from "./spatial";
import { isHidden } from "../look/styling";

/** Wider than any dot, and than any disc at scale 1, in pixels. */
const MARGIN = 6;
export const DISC_MARGIN = 36;

/** Finds the places that show to a camera, or within a margin of it, with a label or without. */
export type PlacesDue = (camera: Camera, margin?: number) => number[];

/** All show at every scale, unless the scene has scales for them. A site's rows without a place never do. */
export function dotsDue({ places }: Scene): PlacesDue {
  const { x, y, dotReveal } = places;
  const scales = dotReveal.length > 0 ? [...new Set(dotReveal)] : [0];
  const search = indexBands(
    x.length,
    (place) => (dotReveal.length > 0 ? scales.indexOf(dotReveal[place]) : Number(!batchOf(places, place))),
    (place) => [x[place], y[place], x[place], y[place]],
  );
  return (camera, margin = MARGIN) =>
    scales.flatMap((scale, band) => (scale <= camera.scale ? search(band, camera.bounds(margin)) : []));
}

/** All places show as miniatures. */
export function miniaturesDue({ places }: Scene): PlacesDue {
  const { x, y, width, height } = places;
  const search = indexRows([...x.keys()], (place) => {
    const [reachX, reachY] = [width[place] / 2, height[place] / 2];
    return [x[place] - reachX, y[place] - reachY, x[place] + reachX, y[place] + reachY];
  });
  return (camera, margin = MARGIN) => search(camera.bounds(margin));
}

/** Those of the places that have a disc: the largest first, so that it covers no other. */
export function discsAmong(scene: Scene, places: () => number[]): number[] {
  const sizes = scene.sizes?.ofPlace;
  if (!sizes) return [];
  const sized = places().filter((place) => sizes[place] > 0 && !isHidden(scene, place));
  return sized.sort((a, b) => sizes[b] - sizes[a] || a - b);
}
