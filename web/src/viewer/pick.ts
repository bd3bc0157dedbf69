import type { DisplayList } from "./display-list";
import { isNested } from "./frames/nesting";
import { pickInFrames } from "./frames/pick";
import { type Label, labelAt, miniatureBox } from "./labels-due";
import type { Target } from "./marks";
import { distanceFromOrigin, nearest } from "./nearest";
import { meets } from "./scene";
import { lookOf } from "./style";

/** How near the pointer must come to a dot or a road, in pixels. */
const REACH = 7;

/** What is at a point of the screen: a label before a dot, and a dot before a road. */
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
      ? dots.find((dot) => meets(miniatureBox(scene.places, dot, camera), [x, y, x, y]))
      : undefined;
  const place = label?.place ?? miniature ?? nearest(dots, (dot) => Math.hypot(...offset(dot)), REACH);
  if (place !== undefined) return { place };

  const drawn = scene.layers.flatMap(({ name, hasAreas }) => (hasAreas ? [] : display.shapes(name)));
  const candidates = [
    ...drawn.flatMap(({ layer, rows }) => rows.map((row) => [layer.source[row], layer.target[row]] as const)),
    ...lines.filter(({ isRoad }) => isRoad).map(({ from, to }) => [from, to] as const),
  ];
  const road = nearest(candidates, ([from, to]) => distanceFromOrigin(offset(from), offset(to)), REACH);
  return road && { road };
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
