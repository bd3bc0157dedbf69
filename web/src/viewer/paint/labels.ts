import type { Context } from "./canvas";
import { type DisplayList, onScreen } from "../display/display-list";
import type { Label } from "../display/labels-due";
import type { Box } from "../scene";
import { STYLE } from "../look/style";
import type { Theme } from "../look/theme";
import { type Marker, paintMarkers } from "./markers";
import type { Painter } from "./painter";
import { type Halo, stampText } from "./stamps";
import { inscribe, type Inscription } from "./text";

export const paintCallouts: Painter = (context, display, theme) => {
  context.strokeStyle = context.fillStyle = theme.lines.route;
  context.lineWidth = 1;
  for (const { place, box } of display.callouts) {
    const [x, y] = onScreen(display, place);
    context.beginPath();
    context.arc(x, y, 3.5, 0, 2 * Math.PI);
    context.fill();
    context.moveTo(x, y);
    context.lineTo((box[0] + box[2]) / 2, (box[1] + box[3]) / 2);
    context.stroke();
  }
  for (const { box, isChief } of display.callouts) {
    paintPlate(context, box, isChief ? theme.lines.route : theme.plate, theme.lines.route);
  }
  const [chiefs, others] = [true, false].map((is) =>
    display.callouts.filter(({ isChief }) => isChief === is),
  );
  paintContents(context, others, display, theme, () => theme.labels.major);
  // A marker may be much the colour of a chief's plate.
  const reversed = { ...theme, dot: { ...theme.dot, casing: theme.plate } };
  paintContents(context, chiefs, display, reversed, () => theme.plate);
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
  display: DisplayList,
  theme: Theme,
  ink: (label: Label) => string,
  halo?: Halo,
): void {
  const { places, lineHeight, markerRoom } = display.scene;
  const markers: Marker[] = [];
  const inscriptions = labels.map((label): Inscription => {
    const { place, text, box, isFlushLeft, placement } = label;
    const fontSize = placement?.font_size ?? places.fontSize[place];
    // A town's marker is its symbol.
    const room = placement ? 0 : markerRoom * fontSize;
    if (room)
      markers.push({
        place,
        centre: [box[0] + STYLE.text.margin + room * STYLE.marker.centre, (box[1] + box[3]) / 2],
        radius: room * STYLE.marker.radius,
      });
    // A town's lines start or end at its symbol.
    const isBeside = placement && Math.abs(placement.dx) >= placement.width / 2;
    const side = isBeside && text.includes("\n") ? placement.dx : 0;
    const align = side < 0 ? "right" : side > 0 || isFlushLeft ? "left" : undefined;
    return { text, box: [box[0] + room, box[1], box[2], box[3]], fontSize, ink: ink(label), align };
  });
  if (halo) stampText(context, inscriptions, { lineHeight, ...halo });
  else inscribe(context, inscriptions, lineHeight);
  paintMarkers(context, markers, display, theme);
}
