import type { Context } from "../canvas";
import { type Label, labelAt, LEGIBLE_SCALE, miniatureBox } from "../labels-due";
import type { Picture } from "../picture";
import { type Box, standingOf } from "../scene";
import { cornerOf, type Styling } from "../styling";
import type { PlateColours, Theme } from "../theme";
import { paintContents } from "./labels";
import { placeColour } from "./markers";
import type { Painter } from "./painter";

/** Below this scale, the corners and the outline of a miniature cannot be made out. */
const SHAPELY_SCALE = 0.15;

/** The labels that are due, each on a plate that tells its standing and its type. */
export const paintPlates: Painter = (context, picture, theme) => {
  paintLabelled(context, picture.labels, picture, theme);
};

/** The other places, as on the printed poster seen from too far to read it. Lines run over them. */
export const paintSpecks: Painter = (context, picture, theme) => {
  const { scene, camera, styling } = picture;
  if (camera.scale >= LEGIBLE_SCALE) return;
  if (camera.scale >= SHAPELY_SCALE) {
    inMiniature(context, picture, (labels) => paintBlank(context, labels, picture, theme));
    return;
  }
  for (const place of picture.dots) {
    const [left, top, right, bottom] = miniatureBox(scene.places, place, camera);
    context.fillStyle = coloursOf(picture, place, theme)[styling.colours ? "edge" : "fill"];
    context.fillRect(left, top, right - left, bottom - top);
  }
};

/** The same from closer by, with their text. Lines run under them. */
export const paintMiniatures: Painter = (context, picture, theme) => {
  if (picture.camera.scale >= LEGIBLE_SCALE)
    inMiniature(context, picture, (labels) => paintLabelled(context, labels, picture, theme));
};

/** Paints the dots as labels of full size, on a canvas that is scaled down with the map. */
export function inMiniature(
  context: Context,
  { scene, camera, dots }: Picture,
  paint: (labels: Label[]) => void,
): void {
  const scale = Math.min(camera.scale, 1);
  const enlarged = camera.enlarged(1 / scale);
  context.save();
  context.scale(scale, scale);
  paint(dots.map((place) => labelAt(scene.places, place, enlarged)));
  context.restore();
}

/** Finds the box that each place has on screen, around its own position. */
export function plateBoxes({ scene, camera, labels, callouts }: Picture): (place: number) => Box {
  const labelled = new Set([...labels, ...callouts].map(({ place }) => place));
  return (place) =>
    labelled.has(place)
      ? labelAt(scene.places, place, camera).box
      : miniatureBox(scene.places, place, camera);
}

function paintLabelled(context: Context, labels: readonly Label[], picture: Picture, theme: Theme): void {
  paintBlank(context, labels, picture, theme);
  paintContents(context, labels, picture, theme, ({ place }) => coloursOf(picture, place, theme).ink, false);
}

function paintBlank(context: Context, labels: readonly Label[], picture: Picture, theme: Theme): void {
  context.lineWidth = 1;
  for (const label of labels) {
    ({ fill: context.fillStyle, edge: context.strokeStyle } = coloursOf(picture, label.place, theme));
    tracePlate(context, label, picture.styling);
    context.fill();
    context.stroke();
  }
}

export function tracePlate(context: Context, { place, box }: Label, styling: Styling): void {
  const [left, top, right, bottom] = box;
  context.beginPath();
  context.roundRect(left - 1, top, right - left + 2, bottom - top, cornerOf(styling, place));
}

function coloursOf({ scene, styling }: Picture, place: number, theme: Theme): PlateColours {
  if (!styling.colours) return theme.poster.plates[standingOf(scene.places, place)];
  const edge = placeColour(styling, place, theme);
  return { fill: `color-mix(in srgb, ${edge} 42%, ${theme.plate})`, edge, ink: theme.labels.major };
}
