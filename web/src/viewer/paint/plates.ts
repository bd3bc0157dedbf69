import type { Context } from "../canvas";
import { type Label, labelAt, miniatureBox } from "../labels-due";
import type { Picture } from "../picture";
import { type Box, standingOf } from "../scene";
import { cornerOf } from "../styling";
import type { PlateColours, Theme } from "../theme";
import { paintContents } from "./labels";
import { placeColour } from "./markers";
import type { Painter } from "./painter";

/** From this scale on, the text of a miniature can be made out. */
const LEGIBLE_SCALE = 0.4;
/** Below this scale, the corners and the outline of a miniature cannot. */
const SHAPELY_SCALE = 0.15;

/** The labels that are due, each on a plate that tells its standing and its type. */
export const paintPlates: Painter = (context, picture, theme) => {
  paintLabelled(context, picture.labels, picture, theme);
};

/** The other places, as on the printed poster seen from this far. */
export const paintMiniatures: Painter = (context, picture, theme) => {
  const { scene, camera, dots } = picture;
  const scale = Math.min(camera.scale, 1);
  if (scale < SHAPELY_SCALE) {
    for (const place of dots) {
      const [left, top, right, bottom] = miniatureBox(scene.places, place, camera);
      const { fill, edge } = coloursOf(picture, place, theme);
      context.fillStyle = picture.styling.colours ? edge : fill;
      context.fillRect(left, top, right - left, bottom - top);
    }
    return;
  }
  const enlarged = camera.enlarged(1 / scale);
  const labels = dots.map((place) => labelAt(scene.places, place, enlarged));
  context.save();
  context.scale(scale, scale);
  (scale < LEGIBLE_SCALE ? paintBlank : paintLabelled)(context, labels, picture, theme);
  context.restore();
};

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
  for (const { place, box } of labels) {
    const [left, top, right, bottom] = box;
    ({ fill: context.fillStyle, edge: context.strokeStyle } = coloursOf(picture, place, theme));
    context.beginPath();
    context.roundRect(left - 1, top, right - left + 2, bottom - top, cornerOf(picture.styling, place));
    context.fill();
    context.stroke();
  }
}

function coloursOf({ scene, styling }: Picture, place: number, theme: Theme): PlateColours {
  if (!styling.colours) return theme.poster.plates[standingOf(scene.places, place)];
  const edge = placeColour(styling, place, theme);
  return { fill: `color-mix(in srgb, ${edge} 42%, ${theme.plate})`, edge, ink: theme.labels.major };
}
