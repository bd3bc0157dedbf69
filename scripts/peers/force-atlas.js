// Usage: node scripts/peers/force-atlas.js GRAPH.json
// Prints the positions that graphology's ForceAtlas2 gives the nodes, with the settings that it suggests.
import { readFileSync } from "node:fs";
import { parseJson } from "../lib/shell.js";
import { load } from "./load.js";

/** @import { Graph } from "../bench/programs.js" */
/** @typedef {{ addNode(id: number, at: object): void, mergeEdge(a: number, b: number): void }} Graphology */
/** @typedef {(graph: Graphology, options: object) => Record<number, { x: number, y: number }>} Layout */

const ITERATIONS = 500;

const { UndirectedGraph } = /** @type {{ UndirectedGraph: new () => Graphology }} */ (load("graphology"));
const layOut = /** @type {Layout & { inferSettings(graph: Graphology): object }} */ (
  load("graphology-layout-forceatlas2")
);

const { sizes, edges } = /** @type {Graph} */ (parseJson(readFileSync(process.argv[2], "utf8")));
const graph = new UndirectedGraph();
// A spiral, which has no two nodes in one spot.
sizes.forEach((_, node) => {
  const radius = 10 * Math.sqrt(node);
  graph.addNode(node, { x: radius * Math.cos(2.4 * node), y: radius * Math.sin(2.4 * node) });
});
for (const [source, target] of edges) graph.mergeEdge(source, target);
const positions = layOut(graph, { iterations: ITERATIONS, settings: layOut.inferSettings(graph) });
console.log(JSON.stringify(sizes.map((_, node) => [positions[node].x, positions[node].y])));
