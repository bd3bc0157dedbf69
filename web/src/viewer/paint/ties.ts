import { meets, span } from "../scene";
import { type Painter, placeBrushes } from "./painter";
import { plateBoxes } from "./arrows";

/** In pixels: from afar, and at scale 1 and closer. */
const WIDTH = { least: 2, most: 3.5 };
/** How far a knot stands off its plate, in pixels. */
const AIR = 1.5;

const widthAt = (scale: number) => Math.max(WIDTH.most * Math.sqrt(Math.min(scale, 1)), WIDTH.least);

/** The lines between the copies of each tied node. */
export const paintTies: Painter = (context, { ties, camera }, theme) => {
  const paths = ties.map(({ coordinates, ends }) => {
    const path = new Path2D();
    for (const line of ends.keys()) {
      const [start, end] = span(ends, line);
      for (let at = start; at < end; at += 2) {
        const pen = at === start ? "moveTo" : "lineTo";
        path[pen](camera.screenX(coordinates[at]), camera.screenY(coordinates[at + 1]));
      }
    }
    return path;
  });
  context.strokeStyle = theme.halo;
  context.lineWidth = widthAt(camera.scale) + 2.5;
  for (const path of paths) context.stroke(path);
  context.lineWidth = widthAt(camera.scale);
  paths.forEach((path, index) => {
    context.strokeStyle = theme.ties[ties[index].lane];
    context.stroke(path);
  });
};

/** A ring around each copy of a tied node, unless a label covers it. */
export const paintKnots: Painter = (context, display, theme) => {
  const { ties, camera, labels, callouts } = display;
  if (ties.length === 0) return;
  const [boxOf, plateOf] = [plateBoxes(display), placeBrushes(display, theme)];
  const above = [...labels, ...callouts];
  context.lineWidth = 0.75 * widthAt(camera.scale);
  for (const tie of ties) {
    context.strokeStyle = theme.ties[tie.lane];
    for (const copy of tie.copies) {
      const callout = callouts.find(({ place }) => place === copy);
      const box = callout?.box ?? boxOf(copy);
      if (!meets(box, [0, 0, camera.width, camera.height])) continue;
      if (above.some((label) => label.place !== copy && meets(label.box, box, -AIR))) continue;
      const [left, top, right, bottom] = box;
      const corner = callout ? 6 : (plateOf(copy).corner ?? 0) + AIR;
      context.beginPath();
      context.roundRect(left - AIR, top - AIR / 2, right - left + 2 * AIR, bottom - top + AIR, corner);
      context.stroke();
    }
  }
};
