// The painters of all areas and lines of a scene.
import type { Camera } from "../view/camera";
import type { Context } from "./canvas";
import { type DisplayList, sourcesOf } from "../display/display-list";
import type { Box } from "../scene";
import type { Shapes } from "../display/shapes-due";
import { type Brush, opacityAt, type Rule } from "../look/style";
import type { Theme } from "../look/theme";
import { Arrows, growthOf } from "./arrows";
import { batchBrush, measurer, type Painter } from "./painter";

/** A ribbon's outline may stray by this share of its width. */
const ROUGHNESS = 2 / 3;
/** In pixels. */
const THINNEST_SHAFT = 0.8;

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
  const arrows = rule.paint?.isAtPlates ? new Arrows(display, theme) : undefined;
  inPieces(context, display, theme, rule, (shapes, brush) => {
    context.setLineDash(brush.dashes?.map((dash) => measure(dash) * growthOf(shapes)) ?? []);
    context.lineCap = brush.cap ?? "butt";
    const width = Math.max(measure(brush.width) * (shapes.batch.breadth ?? 1), brush.leastWidth ?? 0);
    // A thin line blunts no head, and its whole path is quicker to find.
    const path = arrows && width > THINNEST_SHAFT ? arrows.shafts(shapes, brush) : shapes.path();
    stroke(context, path, brush.stroke, width);
  });
};

export const paintArrows: Painter = (context, display, theme, rule) => {
  const arrows = new Arrows(display, theme);
  inBatches(context, display, theme, rule, (shapes, brush) => arrows.paint(context, shapes, brush));
};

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
