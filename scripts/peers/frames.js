// The frames of a compound map file, each as a layout problem of its own.

/**
 * @typedef {{ x: number, y: number }} Point
 * @typedef {{ id: string, isOutput: boolean }} Port
 * @typedef {object} Box A node, or a port of the frame itself.
 * @property {string} id
 * @property {number} width
 * @property {number} height
 * @property {Port[]} ports From left to right.
 * @property {boolean} isOrdered Whether its ports must keep their order.
 * @property {"first" | "last"} [rank]
 * @typedef {{ box: string, port?: string }} End
 * @typedef {{ source: End, target: End, line: Point[] }} Wire
 * @typedef {{ boxes: Box[], wires: Wire[] }} Frame
 * @typedef {{ lines: Point[][], milliseconds: number }} Drawing A line for each wire.
 *
 * @typedef {object} MapFile
 * @property {string} layout
 * @property {{ expand?: number, duplicates?: string }} options
 * @property {string} [source]
 * @property {{ id: string }[]} frames
 * @property {{ id: string, frame: string, width: number, height: number, member: { index: number },
 *   attributes?: { ordered_ports?: boolean } }[]} nodes
 * @property {{ place: number, x: number, output?: boolean, on_frame?: boolean }[]} ports
 * @property {{ source: string, target: string, frame: string, ports: [number | null, number | null],
 *   points: [number, number][] }[]} edges
 */

const PORT_SIZE = 8;

/**
 * Loops are left out, as each program draws them in a way of its own. Ids are plain words, which all accept.
 * @param {MapFile} map
 * @returns {Frame[]}
 */
export function framesOf(map) {
  const places = new Map(map.nodes.map((node) => [node.id, node.member.index]));
  /** @type {(node: string, port: number | null) => End} */
  const end = (node, port) => {
    const box = `n${places.get(node) ?? ""}`;
    if (port === null) return { box };
    return map.ports[port].on_frame ? { box: `p${port}` } : { box, port: `p${port}` };
  };
  return map.frames.map(({ id }) => {
    const edges = map.edges.filter((edge) => edge.frame === id);
    const wires = edges.map(({ source, target, ports, points }) => ({
      source: end(source, ports[0]),
      target: end(target, ports[1]),
      line: points.map(([x, y]) => ({ x, y })),
    }));
    const ports = [...new Set(edges.flatMap((edge) => edge.ports))].filter((port) => port !== null);
    const boxes = [
      ...map.nodes.filter((node) => node.frame === id).map((node) => nodeBox(map, node)),
      ...ports.filter((port) => map.ports[port].on_frame).map((port) => portBox(map, port)),
    ];
    return { boxes, wires: wires.filter(({ source, target }) => source.box !== target.box) };
  });
}

/** @type {(map: MapFile, node: MapFile["nodes"][number]) => Box} */
function nodeBox(map, { member, width, height, attributes }) {
  const ports = [...map.ports.entries()]
    .filter(([, port]) => port.place === member.index && !port.on_frame)
    .sort(([, a], [, b]) => a.x - b.x)
    .map(([index, port]) => ({ id: `p${index}`, isOutput: port.output ?? false }));
  return { id: `n${member.index}`, width, height, ports, isOrdered: attributes?.ordered_ports ?? false };
}

/** @type {(map: MapFile, port: number) => Box} */
function portBox(map, port) {
  const rank = map.ports[port].output ? "last" : "first";
  return { id: `p${port}`, width: PORT_SIZE, height: PORT_SIZE, ports: [], isOrdered: false, rank };
}
