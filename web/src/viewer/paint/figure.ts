import type { Context } from "../canvas";
import { miniatureBox } from "../labels-due";
import type { Target } from "../marks";
import type { Outlines } from "../outlines";
import type { Picture } from "../picture";
import { copiesOf, labelText, type Scene, standingOf } from "../scene";
import type { PlateColours, Theme } from "../theme";
import { paintHover } from "./hover";
import { paintContents } from "./labels";
import { placeColour } from "./markers";
import { type GroundPainter, onScreen, type Painter } from "./painter";
import { inMiniature, tracePlate } from "./plates";
import { LEGIBLE_FONT_SIZE, paintTip } from "./tip";

/** In pixels. */
const LEAST_FONT_SIZE = 3;
const LEAST_RADIUS = { single: 1.8, copy: 3.5 };
const RING = { width: 2.5, air: 2 };

/** Hulls may overlap, so they let each other show through. */
export function hullPainter(scene: Scene, land: Outlines, { countries }: Theme): GroundPainter {
  return (context, camera) => {
    context.lineWidth = 1.5;
    for (const ring of land.inView(camera)) {
      const { fill, ribbon } = countries[scene.regions[scene.land.region[ring]].colour % countries.length];
      const path = land.path([ring], camera);
      [context.fillStyle, context.strokeStyle, context.globalAlpha] = [fill, ribbon, 0.6];
      context.fill(path);
      context.globalAlpha = 1;
      context.stroke(path);
    }
  };
}

/** Every place, at the figure's own scale: a plate with its label, or else a dot. */
export const paintNodes: Painter = (context, picture, theme) => {
  const { scene, camera, styling } = picture;
  const { isLabelled, fontSize } = scene.places;
  const hasPlate = (place: number) =>
    isLabelled[place] === 1 && fontSize[place] * camera.scale >= LEAST_FONT_SIZE;
  const isCopy = (place: number) => standingOf(scene.places, place) === "copied";
  inMiniature(context, picture, (all) => {
    const labels = all.filter(({ place }) => hasPlate(place));
    for (const label of labels) {
      ({ fill: context.fillStyle, edge: context.strokeStyle } = coloursOf(picture, label.place, theme));
      context.lineWidth = (isCopy(label.place) ? 1.6 : 1) / Math.sqrt(Math.min(camera.scale, 1));
      tracePlate(context, label, styling);
      context.fill();
      context.stroke();
    }
    paintContents(
      context,
      labels,
      picture,
      theme,
      ({ place }) => coloursOf(picture, place, theme).ink,
      false,
    );
  });
  for (const place of picture.dots.filter((place) => !hasPlate(place))) {
    const [, top, , bottom] = miniatureBox(scene.places, place, camera);
    const radius = Math.max((bottom - top) / 2, LEAST_RADIUS[isCopy(place) ? "copy" : "single"]);
    context.fillStyle = coloursOf(picture, place, theme).edge;
    context.beginPath();
    context.arc(...onScreen(picture, place), radius, 0, 2 * Math.PI);
    context.fill();
  }
};

/** Rings all copies of a place, and names it if the figure does not do so legibly. */
export function paintFigureHover(context: Context, target: Target, picture: Picture, theme: Theme): void {
  if (!("place" in target)) {
    paintHover(context, target, picture, theme);
    return;
  }
  const { scene, camera } = picture;
  [context.strokeStyle, context.lineWidth] = [theme.lines.route, RING.width];
  for (const copy of copiesOf(scene.places, target.place)) {
    const [left, top, right, bottom] = miniatureBox(scene.places, copy, camera);
    const { air } = RING;
    context.beginPath();
    context.roundRect(left - air - 1, top - air, right - left + 2 * air + 2, bottom - top + 2 * air, 6);
    context.stroke();
  }
  const fontSize = scene.places.fontSize[target.place] * Math.min(camera.scale, 1);
  if (scene.places.isLabelled[target.place] && fontSize >= LEGIBLE_FONT_SIZE) return;
  const [left, top, right] = miniatureBox(scene.places, target.place, camera);
  paintTip(context, labelText(scene.places, target.place), [(left + right) / 2, top], theme);
}

function coloursOf({ scene, styling, chief }: Picture, place: number, theme: Theme): PlateColours {
  const tinted = (edge: string) => {
    return { fill: `color-mix(in srgb, ${edge} 42%, ${theme.plate})`, edge, ink: theme.labels.major };
  };
  if (chief.includes(place)) return { fill: theme.lines.route, edge: theme.lines.route, ink: theme.plate };
  if (styling.colours) return tinted(placeColour(styling, place, theme));
  if (standingOf(scene.places, place) === "single") return theme.poster.plates.single;
  const hue = styling.hues?.get(scene.places.node[place]) ?? 0;
  return tinted(theme.copies[hue % theme.copies.length]);
}
