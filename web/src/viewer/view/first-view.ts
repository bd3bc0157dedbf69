import { Camera, type View } from "./camera";
import { type Box, layerOf, meets, placementOf, type Scene } from "../scene";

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

/** A screen that is no wider than this, in pixels, shows a part of a map that would leave more than this share of it empty. */
const NARROW = { width: 600, empty: 0.45 };
/** The map then takes this share of its height, unless its labels are all there at this scale. */
const FILLING = { height: 0.8, scale: 0.75 };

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
  const features: Feature[] = layers.flatMap(({ texts }) =>
    texts.map(({ banner }) => {
      const zoom = Math.min(scale / (banner.full_from ?? 0), 1);
      return { ...banner, width: banner.width * zoom, height: banner.height * zoom };
    }),
  );
  const coordinates = layerOf(scene, "land")?.coordinates ?? [];
  for (let at = 0; at < coordinates.length; at += 2 * Math.ceil(coordinates.length / 2 / MOST_POINTS))
    features.push({ x: coordinates[at], y: coordinates[at + 1], width: 0, height: 0, reveal: 0 });
  const { x, y, width, height } = places;
  places.reveal.forEach((reveal, row) => {
    if (reveal > scale) return;
    const box = placementOf(places, row, scale) ?? { dx: 0, dy: 0, width: width[row], height: height[row] };
    features.push({
      x: x[row] + box.dx / scale,
      y: y[row] + box.dy / scale,
      width: box.width,
      height: box.height,
      reveal,
    });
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

/** On a phone: the view that fills the screen from top to bottom, around the first label. */
export function fillingView(whole: Camera, { frame: [x0, y0, x1, y1], places }: Scene): View | undefined {
  const scale = Math.min((FILLING.height * whole.height) / (y1 - y0), FILLING.scale);
  const isEmpty = (y1 - y0) * whole.scale < (1 - NARROW.empty) * whole.height;
  if (whole.width > NARROW.width || !isEmpty || scale <= whole.scale) return undefined;
  const first = places.reveal.reduce((best, reveal, row) => (reveal < places.reveal[best] ? row : best), 0);
  const reach = Math.min(whole.width / 2 / scale, (x1 - x0) / 2);
  return { x: Math.min(Math.max(places.x.at(first) ?? whole.x, x0 + reach), x1 - reach), y: whole.y, scale };
}
