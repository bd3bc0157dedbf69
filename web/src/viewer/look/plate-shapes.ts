// The shapes that a file gives its nodes. crates/netatlas-model/src/map/plate.rs says what is in the asset.
import shapes from "../../../../crates/netatlas-model/assets/shapes.json";
import type { Places } from "../scene";

export interface Shape {
  readonly room: readonly number[];
  readonly corners?: readonly (readonly number[])[];
  readonly radius?: number;
  readonly outlines?: number;
}

/** One that has none of its own is a box with this radius. */
export function shapeOf({ shape }: Places, place: number, radius = 0): Shape {
  return shape[place] ? shapes[shape[place] - 1] : { room: [1, 1], radius };
}

/** A shape fills the box of this half size around the point. */
export function traceShape(
  pen: CanvasPath,
  { corners, radius }: Shape,
  [x, y]: readonly number[],
  [across, down]: readonly number[],
): void {
  if (radius !== undefined) pen.roundRect(x - across, y - down, 2 * across, 2 * down, radius);
  else if (!corners) pen.ellipse(x, y, Math.abs(across), Math.abs(down), 0, 0, 2 * Math.PI);
  else {
    for (const corner of corners) pen.lineTo(x + corner[0] * across, y + corner[1] * down);
    pen.closePath();
  }
}

/** How far a ray of the length 1 from its centre runs inside it. */
export function reach(
  { corners, radius }: Shape,
  [halfWidth, halfHeight]: readonly number[],
  [dx, dy]: readonly number[],
): number {
  if (corners) {
    const toSides = corners.map(([x0, y0], index) => {
      const [x1, y1] = corners[(index + 1) % corners.length];
      return (x0 * y1 - y0 * x1) / ((dx / halfWidth) * (y1 - y0) - (dy / halfHeight) * (x1 - x0));
    });
    return Math.min(...toSides.filter((distance) => distance > 0));
  }
  if (radius === undefined) return 1 / Math.hypot(dx / halfWidth, dy / halfHeight);
  const [across, down] = [Math.abs(dx), Math.abs(dy)];
  const toBox = Math.min(halfWidth / across, halfHeight / down);
  const corner = Math.min(radius, halfWidth, halfHeight);
  const [x, y] = [halfWidth - corner, halfHeight - corner];
  if (toBox * across <= x || toBox * down <= y) return toBox;
  return x * across + y * down + Math.sqrt(Math.max(corner ** 2 - (x * down - y * across) ** 2, 0));
}
