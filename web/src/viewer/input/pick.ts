import { linesBetween, type Pixel, pixelsOf } from "../display/courses";
import { type DisplayList, sourcesOf } from "../display/display-list";
import { isNested } from "../frames/nesting";
import { pickInFrames } from "../frames/pick";
import { type Label, labelAt, miniatureBox } from "../display/labels-due";
import type { Target } from "../marks";
import { distanceFromOrigin, nearest } from "./nearest";
import { discRadii } from "../paint/markers";
import { STATES } from "../look/styling";
import { batchOf, meets, span } from "../scene";
import { courseOf, type Shapes } from "../display/shapes-due";
import { lookOf, pixels } from "../look/style";

/** How near the pointer must come to a dot or a road, in pixels. */
const REACH = 7;
/** Lanes and fine dots are many, and must leave some land to click on. */
const LANE_REACH = 2.5;
const ASKED_FOR = STATES.lit | STATES.matching;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** What is at a point of the screen: a label or a symbol, or else a name, a disc, a dot or a line. */
export function pick(display: DisplayList, x: number, y: number): Target | undefined {
  const { scene, camera, labels, callouts, dots, lines } = display;
  if (isNested(scene)) return pickInFrames(scene, display, [x, y]);
  const offset = (place: number) => [
    camera.screenX(scene.places.x[place]) - x,
    camera.screenY(scene.places.y[place]) - y,
  ];
  const label = [...callouts, ...labels].find(({ box }) => meets(box, [x, y, x, y]));
  const miniature =
    lookOf(scene).afar !== "levels"
      ? dots.find((dot) => meets(miniatureBox(scene, dot, camera), [x, y, x, y]))
      : undefined;
  const distance = (place: number) => Math.hypot(...offset(place));
  const towns = labels.flatMap(({ place, placement }) => (placement ? place : []));
  const labelled = label?.place ?? miniature ?? nearest(towns, distance, REACH);
  if (labelled !== undefined) return { place: labelled };

  const name = display.banners.find(({ area, box }) => area !== undefined && meets(box, [x, y, x, y]));
  if (name?.area !== undefined) return { area: name.area };

  const radiusOf = discRadii(display);
  const isFine = (dot: number) =>
    (batchOf(scene.places, dot)?.reveal ?? 0) > camera.scale && !((scene.states?.[dot] ?? 0) & ASKED_FOR);
  const place =
    display.discs.findLast((disc) => distance(disc) <= radiusOf(disc)) ??
    nearest(dots, (dot) => distance(dot) + (isFine(dot) ? REACH - LANE_REACH : 0), REACH);
  if (place !== undefined) return { place };

  const endsIn = (name: string) =>
    display
      .shapes(name)
      .flatMap(({ layer, rows }) => rows.map((row) => [layer.source[row], layer.target[row]] as const));
  const along = (links: (readonly [number, number])[], reach: number) =>
    nearest(
      links,
      ([from, to]) =>
        Math.min(...linesBetween(scene, from, to, camera).map((line) => distanceFrom(line, x, y))),
      reach,
    );
  const marked = lines.filter(({ isRoad }) => isRoad).map(({ from, to }) => [from, to] as const);
  const road = along([...endsIn("roads"), ...endsIn("edges"), ...marked], REACH);
  // A node's details tell of its loops.
  if (road) return road[0] === road[1] ? { place: road[0] } : { road };
  const lane = along(endsIn("lanes"), LANE_REACH);
  if (lane) return { road: lane };
  const ferry = curveAt(display, "ferries", x, y);
  if (ferry) return { road: ferry };
  const corridor = curveAt(display, "markedCorridors", x, y);
  return corridor && { corridor };
}

/** The smallest area whose border shows, at a point of the screen. */
export function areaAt(display: DisplayList, x: number, y: number): number | undefined {
  const point = display.camera.toMap(x, y);
  const insides = new Set<number>();
  for (const name of ["land", "provinces"])
    for (const { layer, rows } of shapesAt(display, name, point))
      for (const row of rows) {
        // By the even-odd rule, a hole takes the point out again.
        const isInside = encloses(layer.coordinates.subarray(...span(layer.ends, row)), point);
        if (isInside && !insides.delete(layer.id[row])) insides.add(layer.id[row]);
      }
  return insides.size > 0 ? Math.max(...insides) : undefined;
}

/** The ends of a line with a course of its own. A site does not know those of a ferry. */
function curveAt(
  display: DisplayList,
  name: string,
  x: number,
  y: number,
): readonly [number, number] | undefined {
  const { scene, camera } = display;
  const { width } = lookOf(scene).terrain.find(({ layer }) => layer === name)?.paint ?? {};
  // Of those under the pointer the narrowest, which can be reached nowhere else.
  const all = shapesAt(display, name, camera.toMap(x, y)).toSorted(
    (a, b) => (a.batch.breadth ?? 1) - (b.batch.breadth ?? 1),
  );
  for (const { layer, rows, batch } of all.filter(({ layer }) => layer.source.length > 0)) {
    const distance = (row: number) =>
      distanceFrom(pixelsOf(courseOf(layer, scene.places, row), camera), x, y);
    const reach = (pixels(width, scene, camera.scale) * (batch.breadth ?? 1)) / 2 + LANE_REACH;
    const row = nearest(rows, distance, reach);
    if (row !== undefined) return [layer.source[row], layer.target[row]];
  }
  return undefined;
}

function distanceFrom(line: readonly Pixel[], x: number, y: number): number {
  const offsets = line.map((point) => [point[0] - x, point[1] - y]);
  return Math.min(...offsets.slice(1).map((end, index) => distanceFromOrigin(offsets[index], end)));
}

function shapesAt(display: DisplayList, name: string, { x, y }: Point): readonly Shapes[] {
  return (
    sourcesOf(display, name)
      .find(({ box }) => !box || meets(box, [x, y, x, y]))
      ?.shapes(name) ?? []
  );
}

export function encloses(ring: Float32Array, { x, y }: Point): boolean {
  let isInside = false;
  for (let at = 2; at < ring.length; at += 2) {
    const [x0, y0, x1, y1] = [ring[at - 2], ring[at - 1], ring[at], ring[at + 1]];
    if (y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)) isInside = !isInside;
  }
  return isInside;
}

/** The labelled place nearest to the middle of the screen. */
export function centralPlace({ scene, camera, labels, callouts, dots }: DisplayList): number | undefined {
  const miniatures = lookOf(scene).afar !== "levels" && labels.length === 0 ? dots : [];
  const offCentre = ({ box }: Label) =>
    Math.hypot(box[0] + box[2] - camera.width, box[1] + box[3] - camera.height);
  return nearest(
    [...callouts, ...labels, ...miniatures.map((place) => labelAt(scene.places, place, camera))],
    offCentre,
    Infinity,
  )?.place;
}
