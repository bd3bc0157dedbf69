import { Camera, type View } from "./camera";
import { type Box, layerOf, meets, type Scene } from "../scene";

/** The map shrinks in steps of this factor, so many times at most. */
const SHRINK = 0.98;
const SHRINKS = 25;
/** So many shifts are tried each way along each axis. */
const SHIFTS = 4;
/** A map that is a tenth of the screen off the middle is as bad as one that is this many tenths smaller. */
const COST_OF_A_SHIFT = 0.6;
/** The pixels of sea between the land and a panel. */
const AIR = 6;
/** The coasts and borders are judged by so many of their points. */
const MOST_POINTS = 1500;

/** Something on the map whose box keeps its size on screen, and which shows from a scale on. */
export interface Feature {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly reveal: number;
}

/** The land, the names and the labels that can show at `scale` or below. */
export function featuresOf(scene: Scene, scale: number): Feature[] {
  const { layers, places } = scene;
  const features: Feature[] = layers.flatMap(({ texts }) => texts.map(({ banner }) => banner));
  const coordinates = layerOf(scene, "land")?.coordinates ?? [];
  for (let at = 0; at < coordinates.length; at += 2 * Math.ceil(coordinates.length / 2 / MOST_POINTS))
    features.push({ x: coordinates[at], y: coordinates[at + 1], width: 0, height: 0, reveal: 0 });
  const { x, y, width, height } = places;
  places.reveal.forEach((reveal, row) => {
    if (reveal <= scale)
      features.push({ x: x[row], y: y[row], width: width[row], height: height[row], reveal });
  });
  return features;
}

/**
 * The view of the `frame` that is most like `whole`, and in which none of the `features` is under one of the `panels`
 * or off the screen. The panels sit in the corners, where an island mostly has sea, so it seldom shrinks by much. If
 * there is none, as on a very small screen, it is `whole`.
 */
export function clearView(
  whole: Camera,
  frame: Box,
  features: readonly Feature[],
  panels: readonly Box[],
): View {
  const { width, height } = whole;
  const isClear = (camera: Camera) =>
    features.every((feature) => {
      const box = camera.boxAround(feature.x, feature.y, feature.width, feature.height);
      const isOnScreen = box[0] >= 0 && box[1] >= 0 && box[2] <= width && box[3] <= height;
      return feature.reveal > camera.scale || (isOnScreen && !panels.some((panel) => meets(box, panel, AIR)));
    });
  const steps = Array.from({ length: 2 * SHIFTS + 1 }, (_, step) => step / SHIFTS - 1);
  const shifts = steps.flatMap((across) => steps.map((down) => [across, down]));
  const scales = Array.from({ length: SHRINKS }, (_, step) => whole.scale * SHRINK ** step);
  const views = scales.flatMap((scale) => {
    const slackX = Math.max(width - 4 * AIR - (frame[2] - frame[0]) * scale, 0) / 2;
    const slackY = Math.max(height - 4 * AIR - (frame[3] - frame[1]) * scale, 0) / 2;
    return shifts.map(([across, down]) => ({
      view: { x: whole.x + (across * slackX) / scale, y: whole.y + (down * slackY) / scale, scale },
      worth:
        scale / whole.scale -
        COST_OF_A_SHIFT * Math.hypot((across * slackX) / width, (down * slackY) / height),
    }));
  });
  views.sort((a, b) => b.worth - a.worth);
  return views.find(({ view }) => isClear(new Camera(view, width, height)))?.view ?? whole;
}
