import { type Box, meets } from "../scene";

type Point = readonly [x: number, y: number];
type Pen = Pick<CanvasPath, "moveTo" | "lineTo">;

/** A quadratic curve. */
export type Arc = readonly [from: Point, control: Point, to: Point];

/**
 * Traces those dashes of a gentle arc that may touch `area`. A canvas would work out all of them, however far
 * beyond the screen. The pattern is stretched a little, to begin and end with a dash. Tells whether there were any.
 */
export function traceDashes(pen: Pen, arc: Arc, dash: number, gap: number, area: Box): boolean {
  const [[x0, y0], , [x1, y1]] = arc;
  const count = Math.max(Math.round((Math.hypot(x1 - x0, y1 - y0) + gap) / (dash + gap)), 1);
  const whole = count * (dash + gap) - gap;
  const trace = (first: number, last: number): boolean => {
    const [start, end] = [(first * (dash + gap)) / whole, (last * (dash + gap) + dash) / whole];
    const [a, b, c] = [blossom(arc, start, start), blossom(arc, start, end), blossom(arc, end, end)];
    if (!meets(hullOf([a, b, c]), area)) return false;
    if (first === last) {
      pen.moveTo(...a);
      pen.lineTo(...c);
      return true;
    }
    const middle = (first + last) >> 1;
    return [trace(first, middle), trace(middle + 1, last)].includes(true);
  };
  return trace(0, count - 1);
}

/** A box around an arc. */
export function hullOf([a, b, c]: Arc): Box {
  const [left, right] = [Math.min(a[0], b[0], c[0]), Math.max(a[0], b[0], c[0])];
  return [left, Math.min(a[1], b[1], c[1]), right, Math.max(a[1], b[1], c[1])];
}

/** The point at `s` if `t` is the same, and otherwise the control point of the piece between them. */
function blossom([from, control, to]: Arc, s: number, t: number): Point {
  const [a, c] = [(1 - s) * (1 - t), s * t];
  const b = 1 - a - c;
  return [a * from[0] + b * control[0] + c * to[0], a * from[1] + b * control[1] + c * to[1]];
}
