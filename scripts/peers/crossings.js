/** @import { End, Point, Wire } from "./frames.js" */

/** Moves one line of each pair a hair, so that a crossing at a bend counts once. */
const NUDGE = { x: 1e-4 * Math.PI, y: 1e-4 * Math.E };

/**
 * Counts where the `lines` of the wires cross. Wires that meet at a port are not compared, and `apart` also
 * leaves out those that meet at a node, which is fairer to a program that knows no ports.
 * @param {Wire[]} wires
 * @param {Point[][]} lines
 */
export function crossings(wires, lines) {
  const counts = { all: 0, apart: 0 };
  for (const [second, wire] of wires.entries()) {
    const nudged = lines[second].map(({ x, y }) => ({ x: x + NUDGE.x, y: y + NUDGE.y }));
    for (const [first, other] of wires.slice(0, second).entries()) {
      if (meet(wire, other, (a, b) => a.box === b.box && a.port === b.port)) continue;
      const count = intersections(lines[first], nudged);
      counts.all += count;
      if (!meet(wire, other, (a, b) => a.box === b.box)) counts.apart += count;
    }
  }
  return counts;
}

/** @type {(first: Wire, second: Wire, isSame: (a: End, b: End) => boolean) => boolean} */
function meet(first, second, isSame) {
  return [first.source, first.target].some((end) => isSame(end, second.source) || isSame(end, second.target));
}

/** @type {(first: Point[], second: Point[]) => number} */
function intersections(first, second) {
  let count = 0;
  for (let i = 1; i < first.length; i++) {
    for (let j = 1; j < second.length; j++) {
      const [a, b, c, d] = [first[i - 1], first[i], second[j - 1], second[j]];
      if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) count++;
    }
  }
  return count;
}

/** @type {(a: Point, b: Point, c: Point) => number} */
export function turn(a, b, c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}
