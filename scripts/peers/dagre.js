/** @import { Box, Drawing, Frame, Point } from "./frames.js" */
import { load } from "./load.js";

/**
 * @typedef {object} Graph
 * @property {(label: object) => void} setGraph
 * @property {(id: string, label: object) => void} setNode
 * @property {(from: string, to: string, label: object, name?: string) => void} setEdge
 * @property {(id: string) => Point} node
 * @property {(from: string, to: string, name: string) => { points: Point[] }} edge
 * @typedef {{ graphlib: { Graph: new (options: object) => Graph }, layout: (graph: Graph) => void }} Dagre
 */

const library = () => /** @type {Dagre} */ (load("@dagrejs/dagre"));

/**
 * dagre cannot pin a node to a rank, and edges that did so would sway its order. So a first run with such
 * edges finds the ranks, and only a second, without them, is timed.
 * @param {Frame} frame
 * @returns {Drawing}
 */
export function drawWithDagre(frame) {
  const rank = ranks(frame);
  const graph = graphOf(frame.boxes);
  const ends = frame.wires.map(({ source, target }) =>
    [source.box, target.box].sort((a, b) => rank(a) - rank(b)),
  );
  for (const [index, [from, to]] of ends.entries()) {
    graph.setEdge(from, to, { minlen: rank(to) - rank(from) }, String(index));
  }
  const { layout } = library();
  const start = performance.now();
  layout(graph);
  const milliseconds = performance.now() - start;
  return { lines: ends.map(([from, to], index) => graph.edge(from, to, String(index)).points), milliseconds };
}

/** @type {(frame: Frame) => (box: string) => number} */
function ranks({ boxes, wires }) {
  const graph = graphOf(boxes);
  const tiers = new Map(boxes.map(({ id, rank }) => [id, rank ? { first: 0, last: 2 }[rank] : 1]));
  const tier = (/** @type {string} */ box) => tiers.get(box) ?? 1;
  for (const [index, { source, target }] of wires.entries()) {
    const [from, to] = [source.box, target.box].sort((a, b) => tier(a) - tier(b));
    graph.setEdge(from, to, {}, String(index));
  }
  for (const anchor of ["top", "bottom"]) graph.setNode(anchor, { width: 1, height: 1 });
  // dagre's ranking may never end on weights that are not whole.
  const tie = (/** @type {boolean} */ isPinned) => (isPinned ? { weight: 10_000 } : { weight: 1, minlen: 2 });
  for (const { id, rank } of boxes) {
    graph.setEdge("top", id, tie(rank === "first"));
    graph.setEdge(id, "bottom", tie(rank === "last"));
  }
  library().layout(graph);
  const rows = [...new Set(boxes.map(({ id }) => graph.node(id).y))].sort((a, b) => a - b);
  return (box) => rows.indexOf(graph.node(box).y);
}

/** @param {Box[]} boxes */
function graphOf(boxes) {
  const graph = new (library().graphlib.Graph)({ multigraph: true });
  graph.setGraph({});
  for (const { id, width, height } of boxes) graph.setNode(id, { width, height });
  return graph;
}
