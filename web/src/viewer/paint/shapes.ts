// The painters of all areas and lines of a scene.
import type { Camera } from "../camera";
import type { Context } from "../canvas";
import { type DisplayList, sourcesOf } from "../display-list";
import { labelAt, miniatureBox } from "../labels-due";
import type { Box } from "../scene";
import { courseOf, isStraight, type Shapes } from "../shapes-due";
import { type Brush, opacityAt, type Rule } from "../style";
import type { Theme } from "../theme";
import { batchBrush, measurer, type Painter, placeBrushes } from "./painter";

/** A ribbon's outline may stray by this share of its width. */
const ROUGHNESS = 2 / 3;

export const paintAreas: Painter = (context, display, theme, rule) => {
  const measure = measurer(display);
  const paint = (shapes: Shapes, brush: Brush) => {
    const path = shapes.path(brush.tolerance);
    if (brush.fill) {
      const { globalAlpha } = context;
      [context.fillStyle, context.globalAlpha] = [brush.fill, globalAlpha * (brush.fillOpacity ?? 1)];
      context.fill(path, "evenodd");
      context.globalAlpha = globalAlpha;
    }
    if (brush.ribbon) {
      const width = measure(brush.ribbonWidth);
      context.save();
      context.clip(path, "evenodd");
      // A broad line is slow to draw through many points, and its clip hides that it has fewer.
      stroke(context, brush.tolerance ? shapes.path(ROUGHNESS * width) : path, brush.ribbon, width);
      context.restore();
    }
    stroke(context, path, brush.stroke, measure(brush.width));
  };
  inPieces(context, display, theme, rule, paint);
};

export const paintLines: Painter = (context, display, theme, rule) => {
  const measure = measurer(display);
  inPieces(context, display, theme, rule, (shapes, brush) => {
    context.setLineDash(brush.dashes?.map(measure) ?? []);
    context.lineCap = brush.cap ?? "butt";
    const width = Math.max(measure(brush.width) * (shapes.batch.breadth ?? 1), brush.leastWidth ?? 0);
    stroke(context, shapes.path(), brush.stroke, width);
  });
};

/** A head at each end of a line that has one. That of a straight line stops at the plate that it points at. */
export const paintArrows: Painter = (context, display, theme, rule) => {
  const { scene, camera } = display;
  const [measure, boxOf, plateOf] = [measurer(display), plateBoxes(display), placeBrushes(display, theme)];
  inBatches(context, display, theme, rule, ({ layer, rows }, brush) => {
    const [length, gap] = [brush.length, brush.gap].map(measure);
    const half = length * (brush.spread ?? 0);
    context.fillStyle = brush.fill ?? "";
    const paintHead = (row: number, isAtEnd: boolean) => {
      const course = courseOf(layer, scene.places, row);
      const [from, to] = isAtEnd ? [course.length - 4, course.length - 2] : [2, 0];
      const [across, down] = [course[to] - course[from], course[to + 1] - course[from + 1]];
      const distance = Math.hypot(across, down);
      const [dx, dy] = [across / distance, down / distance];
      let inset = gap;
      if (brush.isHalfway) {
        inset = (distance * camera.scale - length) / 2;
        if (layer.arrows[row] === 0b11 || inset < gap) return;
      } else if (isStraight(layer, row)) {
        const place = (isAtEnd ? layer.target : layer.source)[row];
        inset += reach(boxOf(place), plateOf(place).corner ?? 0, dx, dy);
        if (inset + length > distance * camera.scale) return;
      }
      const [x, y] = [camera.screenX(course[to]) - dx * inset, camera.screenY(course[to + 1]) - dy * inset];
      context.beginPath();
      context.moveTo(x, y);
      context.lineTo(x - dx * length - dy * half, y - dy * length + dx * half);
      context.lineTo(x - dx * length + dy * half, y - dy * length - dx * half);
      context.fill();
    };
    for (const row of rows) {
      if (layer.arrows[row] & 0b01) paintHead(row, false);
      if (layer.arrows[row] & 0b10) paintHead(row, true);
    }
  });
};

/** Finds the box that each place has on screen, around its own position. */
export function plateBoxes({ scene, camera, labels, callouts }: DisplayList): (place: number) => Box {
  const labelled = new Set([...labels, ...callouts].map(({ place }) => place));
  return (place) =>
    labelled.has(place)
      ? labelAt(scene.places, place, camera).box
      : miniatureBox(scene.places, place, camera);
}

function inPieces(...[context, display, theme, rule, paint]: Parameters<typeof inBatches>): void {
  for (const { box, shapes } of sourcesOf(display, rule.layer)) {
    if (shapes(rule.layer).length === 0) continue;
    context.save();
    if (box) clipToPixels(context, box, display.camera);
    inBatches(context, { ...display, shapes }, theme, rule, paint);
    context.restore();
  }
}

function inBatches(
  context: Context,
  display: DisplayList,
  theme: Theme,
  rule: Rule,
  paint: (shapes: Shapes, brush: Brush) => void,
): void {
  const { globalAlpha } = context;
  for (const shapes of display.shapes(rule.layer)) {
    const brush = batchBrush(shapes, display, theme, rule);
    context.globalAlpha = globalAlpha * (brush.opacity ?? 1) * opacityAt(shapes.batch, display.camera.scale);
    context.lineJoin = brush.join ?? "round";
    paint(shapes, brush);
  }
}

function stroke(context: Context, path: Path2D, colour: string | undefined, width: number): void {
  if (!colour || width === 0) return;
  [context.strokeStyle, context.lineWidth] = [colour, width];
  context.stroke(path);
}

/** To a box of the map. On whole pixels of the device, neighbours leave no seam. */
function clipToPixels(context: Context, box: Box, camera: Camera): void {
  const { a: density, e: shiftX, f: shiftY } = context.getTransform();
  const snap = (at: number, end: number, shift: number) =>
    (Math.round(Math.min(Math.max(at, -1), end + 1) * density + shift) - shift) / density;
  const [left, right] = [box[0], box[2]].map((x) => snap(camera.screenX(x), camera.width, shiftX));
  const [top, bottom] = [box[1], box[3]].map((y) => snap(camera.screenY(y), camera.height, shiftY));
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
  context.clip();
}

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
