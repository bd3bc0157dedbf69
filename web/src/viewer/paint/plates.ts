// The painters of places that have labels: of their plates, and of what is written on those.
import type { Context } from "./canvas";
import type { DisplayList } from "../display/display-list";
import { type Label, labelAt, miniatureZoom } from "../display/labels-due";
import { shapeOf, traceShape } from "../look/plate-shapes";
import { type Brush, colourOf, lookOf, type Rule, STYLE } from "../look/style";
import type { Theme } from "../look/theme";
import { paintContents } from "./labels";
import { measurer, type Painter, placeBrushes } from "./painter";

export const paintPlates: Painter = (context, display, theme, rule) => {
  const { labels, zoom, brushOf } = zoomed(context, display, theme, rule);
  const [{ globalAlpha }, measure] = [context, measurer(display)];
  const { fontSize } = display.scene.places;
  let last: Brush | undefined;
  for (const { place, box } of labels) {
    const brush = brushOf(place);
    if (!brush.fill || brush.isHidden) continue;
    if (brush !== last) {
      context.globalAlpha = globalAlpha * (brush.opacity ?? 1);
      context.fillStyle = (brush.isDisc ? brush.stroke : brush.fill) ?? "";
      [context.strokeStyle, context.lineWidth] = [brush.stroke ?? "", measure(brush.width) / zoom];
      context.setLineDash(brush.dashes?.map(measure) ?? []);
      last = brush;
    }
    const [left, top, right, bottom] = box;
    if (brush.isDisc) {
      traceDisc(
        context,
        (left + right) / 2,
        (top + bottom) / 2,
        Math.max(Math.min(bottom - top, fontSize[place]) / 2, measure(brush.radius) / zoom),
      );
      context.fill();
    } else if (!brush.width) {
      context.fillRect(left, top, right - left, bottom - top);
    } else {
      const shape = shapeOf(display.scene.places, place, brush.corner);
      const { outlines = 1 } = shape;
      for (let line = 0; line < Math.max(outlines, 1); line++) {
        const half = [(right - left) / 2 + (brush.outset ?? 0), (bottom - top) / 2];
        context.beginPath();
        traceShape(
          context,
          shape,
          [(left + right) / 2, (top + bottom) / 2],
          half.map((side) => side - line * STYLE.outlineGap),
        );
        context.fill();
        if (outlines > 0) context.stroke();
      }
    }
    if (brush.badge) paintBadge(context, [right, (top + bottom) / 2], brush, theme);
  }
};

export const paintLabels: Painter = (context, display, theme, rule) => {
  const { labels, zoom, brushOf } = zoomed(context, display, theme, rule);
  const { isLabelled, fontSize } = display.scene.places;
  const { leastFontSize = 0, padding = 0 } = lookOf(display.scene).places;
  const legible = labels
    .filter(({ place }) => isLabelled[place] && fontSize[place] * zoom >= leastFontSize)
    .filter(
      ({ place }) => !display.filtered.includes(place) && !brushOf(place).isHidden && !brushOf(place).isDisc,
    )
    .map((label): Label => {
      const [left, top, right, bottom] = label.box;
      const [room] = shapeOf(display.scene.places, label.place).room;
      const inset = padding + ((right - left) * (1 - 1 / room)) / 2;
      return {
        ...label,
        box: [left + inset, top, right - inset, bottom],
        isFlushLeft: brushOf(label.place).isFlushLeft,
      };
    });
  const ink = ({ place }: Label) => brushOf(place).ink ?? "";
  const hasHalo = ({ place }: Label) => Boolean(brushOf(place).haloWidth);
  const [haloed, plain] = [legible.filter(hasHalo), legible.filter((label) => !hasHalo(label))];
  const { halo, haloWidth } = haloed.length > 0 ? brushOf(haloed[0].place) : {};
  if (halo && haloWidth) paintContents(context, haloed, display, theme, ink, { halo, haloWidth });
  paintContents(context, plain, display, theme, ink);
};

/** The labels that a rule is for. Miniatures are labels of full size, on a canvas that is scaled with the map. */
function zoomed(context: Context, display: DisplayList, theme: Theme, rule: Rule) {
  const { scene, camera, dots, filtered } = display;
  if (!rule.inMiniature)
    return { labels: display.labels, zoom: 1, brushOf: placeBrushes(display, theme, rule) };
  const zoom = miniatureZoom(scene, camera);
  const enlarged = camera.enlarged(1 / zoom);
  context.scale(zoom, zoom);
  const labels = [...filtered, ...dots].map((place) => labelAt(scene.places, place, enlarged));
  return { labels, zoom, brushOf: placeBrushes(display, theme, rule, zoom) };
}

function paintBadge(context: Context, [x, y]: number[], { badge, ink = "" }: Brush, theme: Theme): void {
  const { radius, width, fill } = STYLE.badge;
  context.save();
  context.translate(x, y);
  [context.fillStyle, context.lineWidth] = [colourOf(fill, theme), width];
  traceDisc(context, 0, 0, radius);
  context.fill();
  context.stroke();
  context.strokeStyle = ink;
  context.stroke(new Path2D(badge));
  context.restore();
}

function traceDisc(context: Context, x: number, y: number, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}
