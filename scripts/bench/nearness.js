// Whether nearness in a drawing means nearness in the network. docs/performance.md defines the figures.
import { indexOf } from "./quality.js";

/** @import { Graph, Pair } from "./programs.js" */

/** Distances between any two places are judged from so many starts, to so many goals each. */
const [STARTS, GOALS] = [200, 500];

/** @type {(graph: Graph) => number[][]} */
function neighboursOf({ sizes, edges }) {
  const neighbours = sizes.map(() => /** @type {number[]} */ ([]));
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  return neighbours;
}

/** @type {(neighbours: number[][], start: number) => Map<number, number>} */
function hopsFrom(neighbours, start) {
  const hops = new Map([[start, 0]]);
  for (const [node, count] of hops) {
    for (const other of neighbours[node]) if (!hops.has(other)) hops.set(other, count + 1);
  }
  return hops;
}

/**
 * Without loops, and with the number that each of its nodes has in the whole.
 * @type {(graph: Graph) => Graph & { nodes: number[] }}
 */
export function largestComponent(graph) {
  const [neighbours, seen] = [neighboursOf(graph), new Set()];
  /** @type {number[]} */
  let nodes = [];
  for (const start of neighbours.keys()) {
    const found = seen.has(start) ? [] : [...hopsFrom(neighbours, start).keys()];
    for (const node of found) seen.add(node);
    if (found.length > nodes.length) nodes = found.sort((a, b) => a - b);
  }
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const edges = graph.edges
    .filter(([a, b]) => a !== b && numbers.has(a))
    .map((ends) => /** @type {Pair} */ (ends.map((end) => numbers.get(end))));
  return { nodes, edges, sizes: nodes.map((node) => graph.sizes[node]) };
}

/** @type {(values: number[]) => number} */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Equal values share the mean of their ranks, and the mean of all ranks is 0.
 * @param {number[]} values
 */
function centredRanks(values) {
  const sorted = Float64Array.from(values).sort();
  const lasts = new Map(Array.from(sorted, (value, rank) => [value, rank]));
  const firsts = new Map(Array.from(sorted, (value, rank) => /** @type {Pair} */ ([value, rank])).reverse());
  return values.map((value) => ((firsts.get(value) ?? 0) + (lasts.get(value) ?? 0) - values.length + 1) / 2);
}

/** @type {(a: number[], b: number[]) => number} */
function spearman(a, b) {
  const [x, y] = [centredRanks(a), centredRanks(b)];
  /** @type {(u: number[], v: number[]) => number} */
  const covariance = (u, v) => mean(u.map((value, index) => value * v[index]));
  return covariance(x, y) / Math.sqrt(covariance(x, x) * covariance(y, y));
}

/** @type {(positions: Pair[], graph: Graph) => number} */
export function recallOf(positions, graph) {
  const index = indexOf(positions.map(([x, y]) => [x, y, x, y]));
  const recalls = neighboursOf(graph).map((own, node) => {
    const nearest = new Set(
      index.neighbors(...positions[node], own.length, Infinity, (other) => other !== node),
    );
    return own.filter((other) => nearest.has(other)).length / own.length;
  });
  return mean(recalls);
}

/**
 * The `graph` must be connected.
 * @type {(positions: Pair[], graph: Graph) => Record<"recall" | "span" | "rank", number>}
 */
export function nearness(positions, graph) {
  const neighbours = neighboursOf(graph);
  /** @type {(a: number, b: number) => number} */
  const distance = (a, b) => Math.hypot(positions[a][0] - positions[b][0], positions[a][1] - positions[b][1]);
  /** @type {(count: number, step: number) => number[]} Steps of an irrational share spread a sample evenly. */
  const sample = (count, step) =>
    Array.from({ length: count }, (_, k) => Math.floor((((k + 1) * step) % 1) * positions.length));
  const pairs = sample(STARTS, Math.SQRT2).flatMap((start) => {
    const hops = hopsFrom(neighbours, start);
    const goals = sample(GOALS, Math.sqrt(3)).filter((goal) => goal !== start);
    return goals.map((goal) => [hops.get(goal) ?? 0, distance(start, goal)]);
  });
  const [hops, distances] = [0, 1].map((column) => pairs.map((pair) => pair[column]));
  return {
    recall: recallOf(positions, graph),
    span: mean(graph.edges.map(([a, b]) => distance(a, b))) / mean(distances),
    rank: spearman(hops, distances),
  };
}
