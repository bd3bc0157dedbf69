// The painters of what stands for a place beside its label: its dot, its symbol, its disc and the marker of its type.
import type { Context } from "./canvas";
import { type DisplayList, onScreen } from "../display/display-list";
import { type Brush, colourOf, discRadius, type Rule, STYLE } from "../look/style";
import { STATES, swatchOf } from "../look/styling";
import { placementOf } from "../scene";
import type { Theme } from "../look/theme";
import { measurer, type Painter, placeBrushes } from "./painter";

/** In pixels. Smaller dots and markers are painted more simply, which is quicker and looks the same. */
const SMALLEST_CIRCLE = 1;
const SMALLEST_SHAPE = 1.5;
const THINNEST_CASING = 0.2;

/** The places that show without a label. */
export const paintDots: Painter = (context, display, theme, rule) => {
  paintPlaces(context, display.dots, display, theme, rule);
};

/** Of the towns whose labels show. */
export const paintSymbols: Painter = (context, display, theme, rule) => {
  const towns = display.labels.flatMap(({ place, placement }) => (placement ? place : []));
  paintPlaces(context, towns, display, theme, rule);
};

/** A place with a disc needs no marker. Those that the user has asked for lie on top. */
function paintPlaces(
  context: Context,
  all: readonly number[],
  display: DisplayList,
  theme: Theme,
  rule: Rule,
): void {
  const { states, sizes, colours, places } = display.scene;
  const brushOf = placeBrushes(display, theme, rule);
  // They differ only by their state, their grade and whether they have a colour, which the marker takes care of.
  const kinds: (number[] | undefined)[] = [];
  for (const place of all) {
    if (sizes?.ofPlace[place]) continue;
    const [state, grade] = [
      states?.[place] ?? 0,
      placementOf(places, place, display.camera.scale)?.grade ?? 0,
    ];
    const layer = state & STATES.lit ? 3 : state & STATES.matching ? 2 : Number(state === 0);
    (kinds[8 * layer + 2 * grade + Number(swatchOf(colours, place) !== "")] ??= []).push(place);
  }
  for (const kind of kinds) {
    if (!kind) continue;
    const brush = brushOf(kind[0]);
    const radius = measurer(display)(brush.radius);
    const markers = kind.map((place) => ({ place, centre: onScreen(display, place), radius }));
    context.save();
    context.globalAlpha *= brush.opacity ?? 1;
    paintMarkers(context, markers, display, theme, brush);
    context.restore();
  }
}

export const paintDiscs: Painter = (context, display, theme, rule) => {
  const [{ globalAlpha }, measure] = [context, measurer(display)];
  const [brushOf, radiusOf] = [placeBrushes(display, theme, rule), discRadii(display)];
  let last: Brush | undefined;
  for (const place of display.discs) {
    const brush = brushOf(place);
    const { fill = "", stroke = "", width, opacity = 1, fillOpacity = 1 } = brush;
    // Setting a colour parses it.
    if (brush !== last)
      [context.fillStyle, context.strokeStyle, context.lineWidth] = [fill, stroke, measure(width)];
    last = brush;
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
  display: DisplayList,
  theme: Theme,
  brush: Brush = {},
): void {
  const [{ types, colours }, { globalAlpha }] = [display.scene, context];
  const shapes = types?.shapes.map((shape) => new Path2D(shape));
  const paths = new Map<string, Path2D>();
  for (const { place, centre, radius } of markers) {
    const swatch = swatchOf(colours, place) || swatchOf(types, place);
    const path = paths.get(swatch) ?? new Path2D();
    paths.set(swatch, path);
    const [x, y] = centre;
    if (types && shapes && radius >= SMALLEST_SHAPE) {
      path.addPath(shapes[types.ofPlace[place]], { a: radius, d: radius, e: x, f: y });
    } else if (radius < SMALLEST_CIRCLE) {
      const side = radius * Math.sqrt(Math.PI);
      path.rect(x - side / 2, y - side / 2, side, side);
    } else {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    }
  }
  context.strokeStyle = colourOf(brush.casing ?? STYLE.marker.stroke, theme);
  const casing = measurer(display)(brush.casingWidth ?? STYLE.marker.width);
  context.lineWidth = casing;
  for (const [swatch, path] of paths) {
    context.fillStyle = swatch ? colourOf(swatch, theme) : (brush.fill ?? "");
    context.globalAlpha = globalAlpha * (brush.fillOpacity ?? 1);
    context.fill(path);
    context.globalAlpha = globalAlpha;
    if (casing >= THINNEST_CASING) context.stroke(path);
  }
}
