/** @import { Box, Drawing, Frame, Point } from "./frames.js" */
import { load } from "./load.js";

/**
 * @typedef {{ startPoint: Point, bendPoints?: Point[], endPoint: Point }} Section
 * @typedef {{ layout: (graph: object) => Promise<{ edges: { sections: Section[] }[] }> }} Elk
 */

/** @type {Elk | undefined} */
let elk;

/**
 * @param {Frame} frame
 * @returns {Promise<Drawing>}
 */
export async function drawWithElk({ boxes, wires }) {
  elk ??= new /** @type {new () => Elk} */ (load("elkjs/lib/elk.bundled.js"))();
  const graph = {
    id: "frame",
    layoutOptions: { "elk.algorithm": "layered", "elk.direction": "DOWN", "elk.edgeRouting": "POLYLINE" },
    children: boxes.map(child),
    edges: wires.map(({ source, target }, index) => ({
      id: `e${index}`,
      sources: [source.port ?? source.box],
      targets: [target.port ?? target.box],
    })),
  };
  const start = performance.now();
  const { edges } = await elk.layout(graph);
  const milliseconds = performance.now() - start;
  const lines = edges.map(({ sections }) =>
    sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]),
  );
  return { lines, milliseconds };
}

/** @param {Box} box */
function child({ id, width, height, ports, isOrdered, rank }) {
  const layoutOptions = {
    "elk.portConstraints": isOrdered ? "FIXED_ORDER" : "FIXED_SIDE",
    "elk.layered.layering.layerConstraint": rank ? `${rank.toUpperCase()}_SEPARATE` : "NONE",
  };
  // ELK numbers ports clockwise.
  const clockwise = [
    ...ports.filter((port) => !port.isOutput),
    ...ports.filter((port) => port.isOutput).reverse(),
  ];
  const elkPorts = clockwise.map(({ id, isOutput }, index) => ({
    id,
    layoutOptions: { "elk.port.side": isOutput ? "SOUTH" : "NORTH", "elk.port.index": index },
  }));
  return { id, width, height, layoutOptions, ports: elkPorts };
}
