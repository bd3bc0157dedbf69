// The painters of what stands for a place beside its label: its dot, its disc and the marker of its type.
import type { Context } from "./canvas";
import { type DisplayList, onScreen } from "../display/display-list";
import { type Brush, colourOf, discRadius, STYLE } from "../look/style";
import { swatchOf } from "../look/styling";
import type { Theme } from "../look/theme";
import { measurer, type Painter, placeBrushes } from "./painter";

/** The places that show, and that have neither a label yet nor a disc. */
export const paintDots: Painter = (context, display, theme, rule) => {
  const { states, sizes, colours } = display.scene;
  const brushOf = placeBrushes(display, theme, rule);
  // Dots differ only by their state and by whether they have a colour, which the marker takes care of.
  const kinds: (number[] | undefined)[] = [];
  for (const place of display.dots)
    if (!sizes?.ofPlace[place])
      (kinds[2 * (states?.[place] ?? 0) + Number(!swatchOf(colours, place))] ??= []).push(place);
  for (const places of kinds.toReversed()) {
    if (!places) continue;
    const brush = brushOf(places[0]);
    const radius = measurer(display)(brush.radius);
    const markers = places.map((place) => ({ place, centre: onScreen(display, place), radius }));
    context.save();
    context.globalAlpha *= brush.opacity ?? 1;
    paintMarkers(context, markers, display, theme, brush);
    context.restore();
  }
};

export const paintDiscs: Painter = (context, display, theme, rule) => {
  const [{ globalAlpha }, measure] = [context, measurer(display)];
  const [brushOf, radiusOf] = [placeBrushes(display, theme, rule), discRadii(display)];
  for (const place of display.discs) {
    const { fill = "", stroke = "", width, opacity = 1, fillOpacity = 1 } = brushOf(place);
    [context.fillStyle, context.strokeStyle, context.lineWidth] = [fill, stroke, measure(width)];
    context.beginPath();
    context.arc(...onScreen(display, place), radiusOf(place), 0, 2 * Math.PI);
    context.globalAlpha = globalAlpha * opacity * fillOpacity;
    context.fill();
    context.globalAlpha = globalAlpha * opacity;
    context.stroke();
  }
};

/** Finds the radius of each place's disc, in pixels. */
export function discRadii({ scene, camera }: DisplayList): (place: number) => number {
  const radiusOf = discRadius(scene, camera.scale);
  return (place) => radiusOf(scene.sizes?.ofPlace[place] ?? 0);
}

export interface Marker {
  readonly place: number;
  readonly centre: readonly [number, number];
  readonly radius: number;
}

/** A place without a class has the brush's colour. One path for each colour, since a fill for each would be slow. */
export function paintMarkers(
  context: Context,
  markers: readonly Marker[],
  { scene: { types, colours } }: DisplayList,
  theme: Theme,
  brush: Brush = {},
): void {
  const shapes = types?.shapes.map((shape) => new Path2D(shape));
  const paths = new Map<string, Path2D>();
  for (const { place, centre, radius } of markers) {
    const swatch = swatchOf(colours, place) || swatchOf(types, place);
    const path = paths.get(swatch) ?? new Path2D();
    paths.set(swatch, path);
    const [x, y] = centre;
    if (types && shapes) {
      path.addPath(shapes[types.ofPlace[place]], { a: radius, d: radius, e: x, f: y });
    } else {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    }
  }
  context.strokeStyle = colourOf(brush.casing ?? STYLE.marker.stroke, theme);
  context.lineWidth = brush.casingWidth ?? STYLE.marker.width;
  for (const [swatch, path] of paths) {
    context.fillStyle = swatch ? colourOf(swatch, theme) : (brush.fill ?? "");
    context.fill(path);
    context.stroke(path);
  }
}
