// Figures of a drawing that do not depend on its scale.
import Flatbush from "flatbush";
import { turn } from "../peers/crossings.js";

/** @import { Pair } from "./programs.js" */

/** @param {number[][]} boxes */
export function indexOf(boxes) {
  const index = new Flatbush(boxes.length);
  for (const [x0, y0, x1, y1] of boxes) index.add(x0, y0, x1, y1);
  index.finish();
  return index;
}

/** @type {(positions: Pair[], edges: Pair[]) => number} */
export function crossings(positions, edges) {
  const lines = edges.map((ends) => ends.map((end) => ({ x: positions[end][0], y: positions[end][1] })));
  const boxes = lines.map(([a, b]) => [
    Math.min(a.x, b.x),
    Math.min(a.y, b.y),
    Math.max(a.x, b.x),
    Math.max(a.y, b.y),
  ]);
  const index = indexOf(boxes);
  /** @type {(first: number, second: number) => boolean} */
  const cross = (first, second) => {
    const [[a, b], [c, d]] = [lines[first], lines[second]];
    return first < second && turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
  };
  return boxes.reduce(
    (sum, [x0, y0, x1, y1], edge) => sum + index.search(x0, y0, x1, y1, (other) => cross(edge, other)).length,
    0,
  );
}

/**
 * The labels' area over that of the box around them, with all as large as they can be without overlap.
 * @type {(positions: Pair[], sizes: Pair[]) => number}
 */
export function compactness(positions, sizes) {
  /** @type {(a: number, b: number) => number} The scale of the labels at which two touch. */
  const touching = (a, b) =>
    Math.max(
      ...[0, 1].map(
        (axis) => (2 * Math.abs(positions[a][axis] - positions[b][axis])) / (sizes[a][axis] + sizes[b][axis]),
      ),
    );
  /** @param {number} scale */
  const boxesAt = (scale) =>
    positions.map(([x, y], node) => {
      const [across, down] = sizes[node].map((side) => (side * scale) / 2);
      return [x - across, y - down, x + across, y + down];
    });

  // Nearest neighbours give a bound, at which few pairs still meet.
  const points = indexOf(boxesAt(0));
  let scale = Infinity;
  for (const [node, [x, y]] of positions.entries()) {
    const [nearest] = points.neighbors(x, y, 1, Infinity, (other) => other !== node);
    scale = Math.min(scale, touching(node, nearest));
  }
  const boxes = boxesAt(scale);
  const labels = indexOf(boxes);
  for (const [node, [x0, y0, x1, y1]] of boxes.entries()) {
    for (const other of labels.search(x0, y0, x1, y1, (other) => other > node)) {
      scale = Math.min(scale, touching(node, other));
    }
  }
  const { minX, minY, maxX, maxY } = indexOf(boxesAt(scale));
  const area = sizes.reduce((sum, [width, height]) => sum + width * height, 0);
  return (area * scale * scale) / ((maxX - minX) * (maxY - minY));
}
