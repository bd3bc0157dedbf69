import { type Box, standingOf } from "../scene";
import { cornerOf, isHidden } from "../styling";
import { onScreen, type Painter } from "./painter";
import { plateBoxes } from "./plates";

/** The opacity of an edge to a place that is filtered out, and to an unimportant one. */
const FAINT = 0.15;
const SLIGHT = 0.5;
/** In pixels, at scale 1. Smaller than `least`, a head is only a blot. */
const ARROW = { length: 8, least: 2.5, halfWidth: 0.38, gap: 1.5 };

/** Thin straight lines from centre to centre. The plates cover their ends. */
export const paintEdges: Painter = (context, picture, { poster }) => {
  const { scene, styling, camera } = picture;
  const [faint, slight, full] = [FAINT, SLIGHT, 1].map((opacity) => ({ opacity, path: new Path2D() }));
  for (const road of picture.roads.flatMap(({ roads }) => roads)) {
    const ends = [scene.roads.source[road], scene.roads.target[road]];
    const isSlight = ends.some((end) => standingOf(scene.places, end) === "unimportant");
    const { path } = ends.some((end) => isHidden(styling, end)) ? faint : isSlight ? slight : full;
    path.moveTo(...onScreen(picture, ends[0]));
    path.lineTo(...onScreen(picture, ends[1]));
  }
  context.strokeStyle = poster.edge;
  // Lines of up to a pixel are far quicker to draw.
  context.lineWidth = Math.min(Math.max(1.2 * Math.sqrt(camera.scale), 0.35), 1);
  for (const { path, opacity } of [faint, slight, full]) {
    context.globalAlpha = opacity;
    context.stroke(path);
  }
  context.globalAlpha = 1;
};

/** A head wherever a directed edge meets the plate that it points at. */
export const paintArrows: Painter = (context, picture, { poster }) => {
  const { scene, styling, camera } = picture;
  const length = ARROW.length * Math.min(camera.scale, 1) ** 0.75;
  if (length < ARROW.least) return;
  const boxOf = plateBoxes(picture);
  const paintHead = (from: number, to: number) => {
    const [[x0, y0], [x1, y1]] = [onScreen(picture, from), onScreen(picture, to)];
    const distance = Math.hypot(x1 - x0, y1 - y0);
    const [dx, dy] = [(x1 - x0) / distance, (y1 - y0) / distance];
    const inset = reach(boxOf(to), cornerOf(styling, to), dx, dy) + ARROW.gap;
    if (inset + length > distance) return;
    const [x, y, half] = [x1 - dx * inset, y1 - dy * inset, length * ARROW.halfWidth];
    context.beginPath();
    context.moveTo(x, y);
    context.lineTo(x - dx * length - dy * half, y - dy * length + dx * half);
    context.lineTo(x - dx * length + dy * half, y - dy * length - dx * half);
    context.fill();
  };
  context.fillStyle = poster.edge;
  for (const road of picture.roads.flatMap(({ roads }) => roads)) {
    const [source, target] = [scene.roads.source[road], scene.roads.target[road]];
    if (isHidden(styling, source) || isHidden(styling, target)) continue;
    if (scene.roads.arrows[road] & 0b01) paintHead(target, source);
    if (scene.roads.arrows[road] & 0b10) paintHead(source, target);
  }
};

/** How far a ray from the centre of a plate runs inside it. */
function reach(box: Box, corner: number, dx: number, dy: number): number {
  const [halfWidth, halfHeight] = [(box[2] - box[0]) / 2, (box[3] - box[1]) / 2];
  const [across, down] = [Math.abs(dx), Math.abs(dy)];
  const toBox = Math.min(halfWidth / across, halfHeight / down);
  const radius = Math.min(corner, halfWidth, halfHeight);
  const [x, y] = [halfWidth - radius, halfHeight - radius];
  if (toBox * across <= x || toBox * down <= y) return toBox;
  return x * across + y * down + Math.sqrt(Math.max(radius ** 2 - (x * down - y * across) ** 2, 0));
}
