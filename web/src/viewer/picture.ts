import { type Banner, bannersDue, bannersInMiniature } from "./banners-due";
import { type Callout, callouts, carried } from "./callouts";
import type { Camera } from "./camera";
import { frameComposer } from "./frames/compose";
import { isNested } from "./frames/nesting";
import type { PosedPane } from "./frames/panes";
import { pickInFrames } from "./frames/pick";
import { type Label, labelAt, labelsDue, LEGIBLE_SCALE, miniatureBox } from "./labels-due";
import { LOOKS } from "./looks";
import type { Line, Marks, Target, Tie } from "./marks";
import { distanceFromOrigin, nearest } from "./nearest";
import { dotsDue, miniaturesDue, roadsDue, type RoadsOfLevel } from "./network-due";
import { type Box, meets, type Scene } from "./scene";
import { isHidden, type Styling } from "./styling";
import { hidesTie } from "./tie-index";

/** All that one frame shows of a scene. Painters draw it, and the pointer picks from it. */
export interface Picture {
  readonly scene: Scene;
  readonly camera: Camera;
  readonly styling: Styling;
  readonly roads: readonly RoadsOfLevel[];
  readonly lines: readonly Line[];
  readonly chief: Marks["chief"];
  readonly ties: readonly Tie[];
  /** The places that show without a label of full size. */
  readonly dots: readonly number[];
  readonly banners: readonly Banner[];
  readonly labels: readonly Label[];
  readonly callouts: readonly Callout[];
  /** Of a compound map: its frames, and the wires that are marked. */
  readonly panes: readonly PosedPane[];
  readonly wires: readonly number[];
  /** The same moment through another camera, with the callouts beside their places as they are here. */
  readonly seenBy: (camera: Camera) => Picture;
}

export type Composer = (camera: Camera, styling: Styling, marks: Marks, ties: readonly Tie[]) => Picture;

export function composer(scene: Scene): Composer {
  if (isNested(scene)) return frameComposer(scene);
  const { afar } = LOOKS[scene.layout];
  const hasMiniatures = afar !== "levels";
  const [roads, labels] = [roadsDue(scene, hasMiniatures), labelsDue(scene.places)];
  const dots = hasMiniatures ? miniaturesDue(scene) : dotsDue(scene);
  const compose = (
    ...[camera, styling, marks, ties, called]: [...Parameters<Composer>, Callout[]]
  ): Picture => {
    const calledPlaces = new Set(called.map(({ place }) => place));
    const isPlain = (place: number) => !calledPlaces.has(place) && !isHidden(styling, place);
    const isClear = ({ box }: { box: Box }) => !called.some((callout) => meets(callout.box, box, 2));
    // Labels of full size would only cover miniatures that can be read.
    const isAllMiniature =
      afar === "whole" || (hasMiniatures && camera.scale >= LEGIBLE_SCALE && camera.scale < 1);
    const shown = (isAllMiniature ? [] : labels(camera)).filter(
      (label) => isPlain(label.place) && isClear(label) && !hidesTie(label, ties, camera),
    );
    const labelled = new Set(shown.map(({ place }) => place));
    return {
      scene,
      camera,
      styling,
      roads: roads(camera),
      lines: marks.lines,
      chief: marks.chief,
      ties,
      dots: dots(camera).filter((place) => isPlain(place) && !labelled.has(place)),
      banners: (isAllMiniature ? bannersInMiniature : bannersDue)(scene, camera).filter(isClear),
      labels: shown,
      callouts: called,
      panes: [],
      wires: [],
      seenBy: (other) =>
        compose(
          other,
          styling,
          marks,
          ties,
          called.map((callout) => carried(callout, scene.places, camera, other)),
        ),
    };
  };
  return (camera, styling, marks, ties) =>
    compose(camera, styling, marks, ties, afar === "whole" ? [] : callouts(marks, scene.places, camera));
}

/** How near the pointer must come to a dot or a road, in pixels. */
const REACH = 7;

/** What is at a point of the screen: a label before a dot, and a dot before a road. */
export function pick(picture: Picture, x: number, y: number): Target | undefined {
  const { scene, camera, labels, callouts, dots, roads, lines } = picture;
  if (isNested(scene)) return pickInFrames(picture, [x, y]);
  const offset = (place: number) => [
    camera.screenX(scene.places.x[place]) - x,
    camera.screenY(scene.places.y[place]) - y,
  ];
  const label = [...callouts, ...labels].find(({ box }) => meets(box, [x, y, x, y]));
  const miniature =
    LOOKS[scene.layout].afar !== "levels"
      ? dots.find((dot) => meets(miniatureBox(scene.places, dot, camera), [x, y, x, y]))
      : undefined;
  const place = label?.place ?? miniature ?? nearest(dots, (dot) => Math.hypot(...offset(dot)), REACH);
  if (place !== undefined) return { place };

  const candidates = [
    ...roads.flatMap(({ roads }) =>
      roads.map((road) => [scene.roads.source[road], scene.roads.target[road]] as const),
    ),
    ...lines.filter(({ isRoad }) => isRoad).map(({ from, to }) => [from, to] as const),
  ];
  const road = nearest(candidates, ([from, to]) => distanceFromOrigin(offset(from), offset(to)), REACH);
  return road && { road };
}

/** The labelled place nearest to the middle of the screen. */
export function centralPlace({ scene, camera, labels, callouts, dots }: Picture): number | undefined {
  const miniatures = LOOKS[scene.layout].afar !== "levels" && labels.length === 0 ? dots : [];
  const offCentre = ({ box }: Label) =>
    Math.hypot(box[0] + box[2] - camera.width, box[1] + box[3] - camera.height);
  return nearest(
    [...callouts, ...labels, ...miniatures.map((place) => labelAt(scene.places, place, camera))],
    offCentre,
    Infinity,
  )?.place;
}
