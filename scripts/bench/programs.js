// Runs each layout program on a network, for its time, its memory and its positions.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ensureVenv } from "../lib/python.js";
import { parseJson, Problem, root } from "../lib/shell.js";

/** @typedef {[number, number]} Pair */
/** @typedef {{ sizes: Pair[], edges: Pair[] }} Graph */
/** @typedef {{ seconds: number, megabytes: number }} Cost */
/** @typedef {Cost & { positions: Pair[] }} Run */

export const SCRATCH = path.join(root, "target/bench");
export const COMMAND = path.join(root, "target/release/netatlas");
/** A peer is stopped after this many seconds. */
export const PATIENCE = 60;
const TIMED_OUT = 124;

/**
 * Undefined if it runs out of time.
 * @param {string[]} command
 */
function timed(command) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync("/usr/bin/time", ["--format=\n%M", ...command], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status === TIMED_OUT) return undefined;
  if (status !== 0) throw new Problem(`\`${command.join(" ")}\` failed, under GNU time: ${stderr}`);
  return { seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024, stdout };
}

/**
 * The median of several runs of each whole command, or a single long one. They take turns, so that a slow minute
 * of the machine is slow for all.
 * @param {string[][]} commands
 * @returns {Cost[]}
 */
export function medianCosts(commands, mostRounds = 3) {
  /** @type {Cost[][]} */
  const rounds = [];
  do rounds.push(commands.map((command) => timed(command) ?? { seconds: Infinity, megabytes: 0 }));
  while (rounds.length < mostRounds && rounds[0][0].seconds < 20);
  return commands.map(
    (_, index) =>
      rounds.map((costs) => costs[index]).sort((a, b) => a.seconds - b.seconds)[rounds.length >> 1],
  );
}

/** @param {string} input */
export function mapFileOf(input) {
  return path.join(SCRATCH, `${path.basename(input)}.map.json`);
}

/** @type {(input: string, flags?: string[], command?: string) => string[]} */
export function building(input, flags = [], command = COMMAND) {
  return [command, "build", input, "-o", mapFileOf(input), ...flags];
}

/** @param {string} input */
export function netatlas(input) {
  return medianCosts([building(input)])[0];
}

/**
 * The network as netatlas understood it, with its labels' boxes, which is what the peers are given.
 * @param {string} input
 */
export function readMap(input) {
  /** @typedef {{ source: string, target: string }} Link */
  /** @typedef {{ id: string, x: number, y: number, width: number, height: number }} Place */
  /** @typedef {{ nodes: Place[], edges: Link[], links: Link[], directed: boolean }} MapFile */
  const { nodes, edges, links, directed } = /** @type {MapFile} */ (
    parseJson(readFileSync(mapFileOf(input), "utf8"))
  );
  const index = new Map(nodes.map(({ id }, node) => [id, node]));
  /** @type {(link: Link) => Pair} */
  const ends = ({ source, target }) => [index.get(source) ?? 0, index.get(target) ?? 0];
  /** @type {Graph} */
  const graph = {
    sizes: nodes.map((node) => [node.width, node.height]),
    edges: [...edges, ...links].map(ends),
  };
  return {
    graph,
    ids: nodes.map(({ id }) => id),
    isTree: links.length === 0,
    isDirected: directed,
    positions: nodes.map(({ x, y }) => /** @type {Pair} */ ([x, y])),
  };
}

/**
 * With `overlap` true, it leaves the nodes where its forces put them.
 * @type {(graph: Graph, overlap?: "prism" | "true") => Run | undefined}
 */
export function sfdp({ sizes, edges }, overlap = "prism") {
  const POINTS_PER_INCH = 72;
  const lines = [
    'graph { sep="+0"; node [shape=box, fixedsize=true, label=""]',
    ...sizes.map(([w, h], node) => `${node} [width=${w / POINTS_PER_INCH}, height=${h / POINTS_PER_INCH}]`),
    ...edges.map((ends) => ends.join(" -- ")),
    "}",
  ];
  const done = runPeer(["sfdp", `-Goverlap=${overlap}`, "-Tplain"], lines.join("\n"));
  if (!done) return undefined;
  /** @type {Pair[]} */
  const positions = [];
  for (const [, node, x, y] of done.stdout.matchAll(/^node (\d+) (\S+) (\S+)/gm)) {
    positions[Number(node)] = [Number(x) * POINTS_PER_INCH, Number(y) * POINTS_PER_INCH];
  }
  return { ...done, positions };
}

/** @type {(graph: Graph) => Run | undefined} */
function forceAtlas(graph) {
  return inJson(["node", path.join(root, "scripts/peers/force-atlas.js")], graph);
}

/**
 * Installs openTSNE when it is first needed.
 * @type {(graph: Graph) => Run | undefined}
 */
export function graphTsne(graph) {
  const python = ensureVenv(path.join(SCRATCH, "venv"), "openTSNE");
  return inJson([python, path.join(root, "scripts/peers/graph-tsne.py")], graph, 5 * PATIENCE);
}

/**
 * Saves made-up vectors, and embeds them with umap-learn.
 * @type {(rows: number, file: string) => { seconds: number, positions: Pair[] }}
 */
export function umap(rows, file) {
  const python = ensureVenv(path.join(SCRATCH, "umap"), "umap-learn");
  const done = timed([python, path.join(root, "scripts/peers/umap-embedding.py"), String(rows), file]);
  return /** @type {ReturnType<typeof umap>} */ (parseJson(done?.stdout ?? ""));
}

/**
 * The seconds that igraph takes for betweenness, and for closeness.
 * @type {(graph: Graph, directed: boolean) => number[]}
 */
export function igraphCentrality(graph, directed) {
  const python = ensureVenv(path.join(SCRATCH, "igraph"), "igraph");
  const command = [python, path.join(root, "scripts/peers/igraph-centrality.py")];
  const done = runPeer(command, JSON.stringify({ ...graph, directed }), 10 * PATIENCE);
  return done ? /** @type {number[]} */ (parseJson(done.stdout)) : [Infinity, Infinity];
}

/** @type {(command: string[], graph: Graph, patience?: number) => Run | undefined} */
function inJson(command, graph, patience) {
  const done = runPeer(command, JSON.stringify(graph), patience);
  return done && { ...done, positions: /** @type {Pair[]} */ (parseJson(done.stdout)) };
}

/** @type {(command: string[], input: string, patience?: number) => ReturnType<typeof timed>} */
function runPeer(command, input, patience = PATIENCE) {
  const file = path.join(SCRATCH, "peer-input");
  writeFileSync(file, input);
  return timed(["timeout", String(patience), ...command, file]);
}

/**
 * Each is spared the networks that are at least as large as one that it has not finished.
 * @returns {[name: string, layOut: (graph: Graph) => Run | undefined][]}
 */
export function peers() {
  return Object.entries({ sfdp, ForceAtlas2: forceAtlas }).map(([name, layOut]) => {
    let tooMany = Infinity;
    return [
      name,
      (graph) => {
        const run = graph.sizes.length < tooMany ? layOut(graph) : undefined;
        if (!run) tooMany = Math.min(tooMany, graph.sizes.length);
        return run;
      },
    ];
  });
}
