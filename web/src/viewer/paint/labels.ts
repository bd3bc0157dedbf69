import type { Context } from "../canvas";
import type { Label } from "../labels-due";
import { rankOf } from "../levels";
import type { Picture } from "../picture";
import type { Box } from "../scene";
import type { Theme } from "../theme";
import { type Marker, paintMarkers, placeColour } from "./markers";
import { onScreen, type Painter } from "./painter";
import { stampText } from "./stamps";
import { HALO, inscribe, type Inscription } from "./text";

/** A marker's radius, as a share of the room that its label keeps for it. */
const MARKER_RADIUS = 0.36;

export const paintLabels: Painter = (context, picture, theme) => {
  const { scene, styling, labels } = picture;
  if (styling.colours) {
    for (const { place, box } of labels) {
      const colour = placeColour(styling, place, theme);
      paintPlate(context, box, `color-mix(in srgb, ${colour} 42%, ${theme.plate})`, colour);
    }
  }
  const ink = ({ place }: Label) =>
    theme.labels[rankOf(scene.places.level[place], scene.levelReveals.length)];
  paintContents(context, labels, picture, theme, ink, !styling.colours);
};

export const paintCallouts: Painter = (context, picture, theme) => {
  context.strokeStyle = context.fillStyle = theme.lines.route;
  context.lineWidth = 1;
  for (const { place, box } of picture.callouts) {
    const [x, y] = onScreen(picture, place);
    context.beginPath();
    context.arc(x, y, 3.5, 0, 2 * Math.PI);
    context.fill();
    context.moveTo(x, y);
    context.lineTo((box[0] + box[2]) / 2, (box[1] + box[3]) / 2);
    context.stroke();
  }
  for (const { box, isChief } of picture.callouts) {
    paintPlate(context, box, isChief ? theme.lines.route : theme.plate, theme.lines.route);
  }
  const [chiefs, others] = [true, false].map((is) =>
    picture.callouts.filter(({ isChief }) => isChief === is),
  );
  paintContents(context, others, picture, theme, () => theme.labels.major, false);
  // A marker may be much the colour of a chief's plate.
  const reversed = { ...theme, dot: { ...theme.dot, casing: theme.plate } };
  paintContents(context, chiefs, picture, reversed, () => theme.plate, false);
};

export function paintPlate(
  context: Context,
  [left, top, right, bottom]: Box,
  fill: string,
  edge: string,
): void {
  context.beginPath();
  context.roundRect(left - 1, top, right - left + 2, bottom - top, 5);
  context.fillStyle = fill;
  context.fill();
  context.strokeStyle = edge;
  context.lineWidth = 1.4;
  context.stroke();
}

/** The text of each label, and the marker of its type. */
export function paintContents(
  context: Context,
  labels: readonly Label[],
  picture: Picture,
  theme: Theme,
  ink: (label: Label) => string,
  halo: boolean,
): void {
  const { places, lineHeight, markerRoom } = picture.scene;
  const markers: Marker[] = [];
  const inscriptions = labels.map((label): Inscription => {
    const { place, text, box } = label;
    const fontSize = places.fontSize[place];
    const room = markerRoom * fontSize;
    if (room)
      markers.push({
        place,
        centre: [box[0] + HALO + room * 0.45, (box[1] + box[3]) / 2],
        radius: room * MARKER_RADIUS,
      });
    return { text, box: [box[0] + room, box[1], box[2], box[3]], fontSize, ink: ink(label) };
  });
  if (halo) stampText(context, inscriptions, { lineHeight, halo: theme.halo });
  else inscribe(context, inscriptions, lineHeight);
  paintMarkers(context, markers, picture, theme);
}
