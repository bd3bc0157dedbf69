import type { Context } from "../canvas";
import type { Picture } from "../picture";
import { colourOf, shapeOf, type Styling } from "../styling";
import type { Theme } from "../theme";
import { onScreen, type Painter } from "./painter";

/** In pixels: a plain dot, and one whose shape or colour means something. */
const DOT_RADIUS = 2;
const STYLED_RADIUS = 3.2;

export const paintDots: Painter = (context, picture, theme) => {
  const full = (picture.styling.types ?? picture.styling.colours) ? STYLED_RADIUS : DOT_RADIUS;
  // From afar they shrink with the roads, or they would bury them.
  const radius = full * Math.min(Math.max(Math.sqrt(2 * picture.camera.scale), 0.45), 1);
  const markers = picture.dots.map((place) => ({ place, centre: onScreen(picture, place), radius }));
  paintMarkers(context, markers, picture, theme);
};

export interface Marker {
  readonly place: number;
  readonly centre: readonly [number, number];
  readonly radius: number;
}

/** One path for each colour, since a fill for each marker would be slow. */
export function paintMarkers(
  context: Context,
  markers: readonly Marker[],
  { styling }: Picture,
  theme: Theme,
): void {
  const { types } = styling;
  const shapes = types?.names.map((_, index) => new Path2D(shapeOf(types, index)));
  const paths = new Map<string, Path2D>();
  for (const { place, centre, radius } of markers) {
    const colour = placeColour(styling, place, theme);
    const path = paths.get(colour) ?? new Path2D();
    paths.set(colour, path);
    const [x, y] = centre;
    if (types && shapes) {
      path.addPath(shapes[types.ofPlace[place]], { a: radius, d: radius, e: x, f: y });
    } else {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    }
  }
  context.strokeStyle = theme.dot.casing;
  context.lineWidth = 0.9;
  for (const [colour, path] of paths) {
    context.fillStyle = colour;
    context.fill(path);
    context.stroke(path);
  }
}

export function placeColour({ types, colours }: Styling, place: number, theme: Theme): string {
  const classes = colours ?? types;
  return classes ? colourOf(classes, classes.ofPlace[place], theme) : theme.dot.fill;
}
