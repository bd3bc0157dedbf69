import type { Context } from "../canvas";
import { type DisplayList, onScreen } from "../display-list";
import { colourOf, STYLE } from "../style";
import type { Theme } from "../theme";
import { measurer, type Painter, placeBrushes } from "./painter";

/** The places whose roads show, and whose labels do not yet. */
export const paintDots: Painter = (context, display, theme, rule) => {
  if (display.dots.length === 0) return;
  const brush = placeBrushes(display, theme, rule)(display.dots[0]);
  const radius = measurer(display)(brush.radius);
  const markers = display.dots.map((place) => ({ place, centre: onScreen(display, place), radius }));
  paintMarkers(context, markers, display, theme, brush.fill);
};

export interface Marker {
  readonly place: number;
  readonly centre: readonly [number, number];
  readonly radius: number;
}

/** Where places have no classes they are `plain`. One path for each colour, since a fill for each would be slow. */
export function paintMarkers(
  context: Context,
  markers: readonly Marker[],
  { styling: { types, colours = types } }: DisplayList,
  theme: Theme,
  plain = "",
): void {
  const shapes = types?.shapes.map((shape) => new Path2D(shape));
  const paths: (Path2D | undefined)[] = [];
  for (const { place, centre, radius } of markers) {
    const path = (paths[colours?.ofPlace[place] ?? 0] ??= new Path2D());
    const [x, y] = centre;
    if (types && shapes) {
      path.addPath(shapes[types.ofPlace[place]], { a: radius, d: radius, e: x, f: y });
    } else {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    }
  }
  [context.strokeStyle, context.lineWidth] = [colourOf(STYLE.marker.stroke, theme), STYLE.marker.width];
  paths.forEach((path = new Path2D(), index) => {
    context.fillStyle = colours ? colourOf(colours.swatches[index], theme) : plain;
    context.fill(path);
    context.stroke(path);
  });
}
