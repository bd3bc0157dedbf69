import type { Camera } from "./camera";
import { levelsShown, type ShownLevel } from "./levels";
import type { Scene } from "./scene";
import { indexBands, indexRows } from "./spatial";

/** Wider than any road or dot, in pixels. */
const MARGIN = 6;

export interface RoadsOfLevel extends ShownLevel {
  /** Rows of the scene's roads. */
  readonly roads: readonly number[];
}

/** Finds the roads that a camera sees, from the bottom level up: of the levels due, or of `all`. */
export function roadsDue(scene: Scene, all: boolean): (camera: Camera) => RoadsOfLevel[] {
  const { x, y } = scene.places;
  const { source, target, level } = scene.roads;
  const search = indexBands(
    level.length,
    (road) => level[road],
    (road) => {
      const [a, b] = [source[road], target[road]];
      return [Math.min(x[a], x[b]), Math.min(y[a], y[b]), Math.max(x[a], x[b]), Math.max(y[a], y[b])];
    },
  );
  return (camera) =>
    levelsShown(scene, all ? Infinity : camera.scale).map((shown) => ({
      ...shown,
      roads: search(shown.level, camera.bounds(MARGIN)),
    }));
}

/** Finds the places whose roads show and whose labels do not yet. */
export function dotsDue(scene: Scene): (camera: Camera) => number[] {
  const { x, y, reveal, level } = scene.places;
  const search = indexBands(
    level.length,
    (place) => level[place],
    (place) => [x[place], y[place], x[place], y[place]],
  );
  return (camera) =>
    levelsShown(scene, camera.scale)
      .filter(({ opacity }) => opacity === 1)
      .flatMap((shown) => search(shown.level, camera.bounds(MARGIN)))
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
