import { existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { SCRATCH } from "./programs.js";

const EDGES_PER_NODE = 3;
const WORDS = ["alder", "brook", "cove", "downland", "escarpment", "fen", "glacier"];

/** Always the same ones between 0 and 1, by Park and Miller's generator. */
export function randomNumbers() {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/**
 * The file of a Barabási–Albert network, which is always the same.
 * @param {number} count
 */
export function scaleFree(count) {
  const file = path.join(SCRATCH, `scale-free-${count}.json`);
  if (existsSync(file)) return file;

  const random = randomNumbers();
  // A node is in this list once for each of its edges, and so is drawn in proportion to them.
  const ends = Array.from({ length: EDGES_PER_NODE }, (_, node) => node);
  const edges = [];
  for (let source = EDGES_PER_NODE; source < count; source++) {
    /** @type {Set<number>} */
    const targets = new Set();
    while (targets.size < EDGES_PER_NODE) targets.add(ends[Math.floor(random() * ends.length)]);
    for (const target of targets) {
      ends.push(source, target);
      edges.push({ source: String(source), target: String(target) });
    }
  }
  const nodes = Array.from({ length: count }, (_, node) => ({
    id: String(node),
    label: `${WORDS[node % WORDS.length]} ${node}`,
  }));
  writeFileSync(file, JSON.stringify({ nodes, edges }));
  return file;
}
