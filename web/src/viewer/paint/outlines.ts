import type { Camera } from "../view/camera";
import { type Box, meets, type Layer, span } from "../scene";

/** How far beyond the screen an outline stays exact, in pixels: more than half the widest stroke. */
const MARGIN = 13;
/** How many coordinates of a ring are passed over at once where they are off screen. */
const STRETCH = 256;

type Rings = Pick<Layer, "coordinates" | "ends">;
type Pen = Pick<CanvasPath, "moveTo" | "lineTo" | "closePath">;

/** Traces rings with only as many points as a camera can see. */
export class Outlines {
  readonly #rings: Rings;
  /** For each ring, the boxes around its stretches. */
  readonly #boxes: Box[][];

  constructor(rings: Rings) {
    this.#rings = rings;
    this.#boxes = Array.from(rings.ends, (_, ring) => {
      const [start, end] = span(rings.ends, ring);
      return Array.from({ length: Math.ceil((end - start) / STRETCH) }, (_, stretch) => {
        const from = start + stretch * STRETCH;
        return boxAround(rings.coordinates.subarray(from, Math.min(from + STRETCH, end)));
      });
    });
  }

  boundsOf(ring: number): Box {
    return boxAround(this.#boxes[ring].flat());
  }

  /**
   * A run of points beyond one edge of the screen becomes a straight line, which fills the same. Which points show
   * depends only on the scale, so that the outlines of neighbouring screens join. `step` is the least, in pixels.
   */
  trace(pen: Pen, ring: number, camera: Camera, step: number): void {
    const { coordinates, ends } = this.#rings;
    const [start, end] = span(ends, ring);
    const near = camera.bounds(MARGIN);
    let lastX = camera.screenX(coordinates[start]);
    let lastY = camera.screenY(coordinates[start + 1]);
    let edgesBehind = edgesBeyond(lastX, lastY, camera);
    let lastIsDrawn = true;
    pen.moveTo(lastX, lastY);

    const visit = (at: number, least: number) => {
      const x = camera.screenX(coordinates[at]);
      const y = camera.screenY(coordinates[at + 1]);
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < least) return;
      const edges = edgesBeyond(x, y, camera);
      edgesBehind &= edges;
      if (edgesBehind === 0) {
        if (!lastIsDrawn) pen.lineTo(lastX, lastY);
        pen.lineTo(x, y);
        edgesBehind = edges;
        lastIsDrawn = true;
      } else {
        lastIsDrawn = false;
      }
      lastX = x;
      lastY = y;
    };
    this.#boxes[ring].forEach((box, stretch) => {
      const first = start + stretch * STRETCH;
      const last = Math.min(first + STRETCH, end) - 2;
      // Its ends stand in for a stretch that is off screen, and the last always counts, so that the next is the same.
      if (first > start) visit(first, step);
      if (meets(box, near)) for (let at = first + 2; at < last; at += 2) visit(at, step);
      visit(last, 0);
    });
    pen.closePath();
  }
}

export function boxAround(coordinates: ArrayLike<number>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < coordinates.length; at++) {
    const axis = at % 2;
    box[axis] = Math.min(box[axis], coordinates[at]);
    box[axis + 2] = Math.max(box[axis + 2], coordinates[at]);
  }
  return box;
}

/** A bit for each edge of the screen that the point lies beyond, as in Cohen–Sutherland clipping. */
function edgesBeyond(x: number, y: number, { width, height }: Camera): number {
  return (x < -MARGIN ? 1 : x > width + MARGIN ? 2 : 0) | (y < -MARGIN ? 4 : y > height + MARGIN ? 8 : 0);
}
