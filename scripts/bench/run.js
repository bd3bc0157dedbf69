// Usage: npm run bench -- [--only PART]... NETWORK...
// Measures the atlas, and writes the tables and the plot of docs/performance.md, which says what they mean.
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { bundleSite, bundleViewer, prepare } from "../lib/bundle.js";
import { ensureChromium } from "../lib/chromium.js";
import { bundlePackage } from "../lib/npm-package.js";
import { ask, main, parseJson, Problem, root, run, say } from "../lib/shell.js";
import { VIEWER_ENGINE } from "../lib/wasm.js";
import { timeEngines, timeWithoutSimd } from "./engines.js";
import { plot } from "./plot.js";
import {
  COMMAND,
  graphTsne,
  igraphCentrality,
  mapFileOf,
  medianCosts,
  netatlas,
  PATIENCE,
  peers,
  readMap,
  SCRATCH,
  sfdp,
  umap,
} from "./programs.js";
import { figure, report } from "./report.js";
import { scaleFree } from "./scale-free.js";
import { TASKS } from "./tasks.js";

/** @import { Cost } from "./programs.js" */

const [LARGE, HUGE] = [100_000, 1_000_000];
const SIZES = [1000, 3000, 10_000, 30_000, LARGE, 300_000, HUGE];
/** The peers are not tried on more nodes than this. */
const MOST_FOR_PEERS = 50_000;
/** On fewer nodes, opening the map takes longer than measuring it. */
const LEAST_FOR_CENTRALITY = 4000;
const TOO_SLOW = `over ${PATIENCE}`;

/** @type {Record<string, (networks: string[]) => void | Promise<void>>} */
const PARTS = {
  nearness: judgeNearness,
  peers: compare,
  sizes: grow,
  doors: timeDoors,
  engines: compareEngines,
  centrality: compareCentrality,
  vectors: compareWithUmap,
  drops: drop,
  filters: refilter,
  timeline: play,
  frames: fly,
  weight: weigh,
  visit: visitSlowly,
  simd: compareSimd,
};
/** That part takes two more release builds, and has no table in the manual. */
const USUAL_PARTS = Object.keys(PARTS).filter((part) => part !== "simd");

await main(async () => {
  const { values, positionals } = parseArgs({
    options: { only: { type: "string", multiple: true, default: USUAL_PARTS } },
    allowPositionals: true,
  });
  if (positionals.length === 0 || values.only.some((part) => !(part in PARTS))) {
    throw new Problem(`usage: npm run bench -- [--only ${Object.keys(PARTS).join("|")}]... NETWORK...`);
  }
  const networks = positionals.map((file) => path.resolve(process.env.INIT_CWD ?? "", file));
  ensureChromium();
  const vite = await prepare();
  await bundleViewer(vite);
  await bundleSite(vite);
  await bundlePackage(vite);
  run("cargo", ["build", "--release", "-p", "netatlas-cli", "-p", "netatlas-py"]);
  run("npm", ["install", "--prefix", "scripts/peers", "--no-package-lock"]);
  mkdirSync(SCRATCH, { recursive: true });
  for (const part of values.only) {
    say(`measuring ${part}`);
    await PARTS[part](networks);
  }
});

/** @param {string[]} networks */
async function compare(networks) {
  // A fresh clone has no npm packages until now.
  const { compactness, crossings } = await import("./quality.js");
  const others = peers();
  const rows = networks.flatMap((network) => {
    const cost = netatlas(network);
    const { graph, isTree, positions } = readMap(network);
    const runs = others.map(([name, layOut]) => /** @type {const} */ ([name, layOut(graph)]));
    const title = [path.basename(network), figure(graph.sizes.length), figure(graph.edges.length)];
    return [/** @type {const} */ (["**netatlas**", { ...cost, positions }]), ...runs].map(
      ([name, run], row) => [
        ...title.map((cell) => (row === 0 ? cell : "")),
        name,
        ...(run
          ? [
              ...cells(run),
              isTree ? figure(crossings(run.positions, graph.edges)) : "",
              compactness(run.positions, graph.sizes).toFixed(3),
            ]
          : [TOO_SLOW, "", "", ""]),
      ],
    );
  });
  report("peers", ["input", "nodes", "links", "program", "seconds", "MB", "crossings", "compactness"], rows);
}

/** @param {string[]} networks */
async function judgeNearness(networks) {
  const { largestComponent, nearness } = await import("./nearness.js");
  const rows = networks.flatMap((network) => {
    const cost = netatlas(network);
    const { graph: whole, positions, isTree } = readMap(network);
    if (isTree) return [];
    const graph = largestComponent(whole);
    const ours = { ...cost, positions: graph.nodes.map((node) => positions[node]) };
    const runs = { "**netatlas**": ours, sfdp: sfdp(graph, "true"), "graph t-SNE": graphTsne(graph) };
    return Object.entries(runs).map(([name, run], row) => {
      const figures = run
        ? Object.values(nearness(run.positions, graph)).map((value) => value.toFixed(2))
        : ["", "", ""];
      const title = [path.basename(network), figure(graph.nodes.length)].map((cell) =>
        row === 0 ? cell : "",
      );
      return [
        ...title,
        name,
        ...figures,
        ...(run ? [figure(run.seconds), figure(run.seconds / cost.seconds)] : ["too long", ""]),
      ];
    });
  });
  report(
    "nearness",
    ["input", "nodes", "program", "recall ↑", "span ↓", "rank ↑", "seconds", "times ours"],
    rows,
  );
}

function grow() {
  const others = peers();
  /** @type {Map<string, [number, number][]>} */
  const series = new Map(["netatlas", ...others.map(([name]) => name)].map((name) => [name, []]));
  const rows = SIZES.map((size) => {
    const cost = netatlas(scaleFree(size));
    series.get("netatlas")?.push([size, cost.seconds]);
    const graph = size <= MOST_FOR_PEERS ? readMap(scaleFree(size)).graph : undefined;
    const times = others.map(([name, layOut]) => {
      const run = graph && layOut(graph);
      if (run) series.get(name)?.push([size, run.seconds]);
      return run ? figure(run.seconds) : graph ? TOO_SLOW : "";
    });
    return [figure(size), ...cells(cost), ...times];
  });
  report("sizes", ["nodes", "seconds", "MB", ...others.map(([name]) => `${name}, seconds`)], rows);
  writeFileSync(path.join(root, "docs/images/time.svg"), plot(series));
}

async function timeDoors() {
  const { copyPythonPackage, DOORS } = await import("./doors.js");
  copyPythonPackage();
  const rows = [];
  for (const [name, size, jobOf] of TASKS) {
    const [jobs, times] = [[size, 10 * size].map(jobOf), /** @type {(number | undefined)[][]} */ ([])];
    for (const door of Object.values(DOORS)) times.push([await door(jobs[0]), await door(jobs[1])]);
    const [small = 1, large = 1] = times[0];
    const cell = (/** @type {(number | undefined)[]} */ pair) =>
      pair.flatMap((time) => (time ? figure(time) : [])).join(", ");
    rows.push([name, figure(size), ...times.map(cell), figure(large / small)]);
  }
  report("doors", ["task", "size", ...Object.keys(DOORS), "growth"], rows);
}

function compareEngines() {
  const rows = timeEngines(scaleFree(LARGE)).map(([name, cost]) => [name, ...cells(cost)]);
  report("engines", ["engine", "seconds", "MB"], rows);
}

/** @param {string[]} networks */
function compareCentrality(networks) {
  const rows = [...networks, scaleFree(25_000)].flatMap((network) => {
    netatlas(network);
    const { graph, isTree, isDirected } = readMap(network);
    if (isTree || graph.sizes.length < LEAST_FOR_CENTRALITY) return [];
    const table = path.join(SCRATCH, "ranks.csv");
    const ranking = (/** @type {string} */ name) => [
      COMMAND,
      "build",
      mapFileOf(network),
      "--rank-by",
      name,
      "-o",
      table,
    ];
    const ours = medianCosts(["betweenness", "closeness"].map(ranking));
    const theirs = igraphCentrality(graph, isDirected);
    const times = ours.flatMap(({ seconds }, index) => [seconds, theirs[index], theirs[index] / seconds]);
    return [
      [
        path.basename(network),
        ...[graph.sizes.length, graph.edges.length, ...times].map((value) => figure(value)),
      ],
    ];
  });
  const sides = ["igraph", "times ours"];
  report(
    "centrality",
    ["input", "nodes", "links", "betweenness, seconds", ...sides, "closeness", ...sides],
    rows,
  );
}

async function compareWithUmap() {
  const { recallOf } = await import("./nearness.js");
  const rows = [3000, 50_000].map((count) => {
    const file = path.join(SCRATCH, `vectors-${count}.npy`);
    const [theirs, ours] = [umap(count, file), netatlas(file)];
    const { graph, positions, ids } = readMap(file);
    const recalls = [positions, ids.map((id) => theirs.positions[Number(id)])].map((own) =>
      recallOf(own, graph).toFixed(2),
    );
    return [
      figure(count),
      ...cells(ours),
      figure(theirs.seconds),
      figure(theirs.seconds / ours.seconds),
      ...recalls,
    ];
  });
  report("vectors", ["rows", "seconds", "MB", "UMAP, seconds", "times ours", "recall ↑", "UMAP's"], rows);
}

function refilter() {
  /** @type {{ edges: number, median: number, longest: number }[]} */
  const logs = inBrowser("filter.js", ["50000", "500000"]);
  const rows = logs.map(({ edges, median, longest }) =>
    [edges, median, longest].map((value) => figure(value)),
  );
  report("filters", ["edges", "median, ms", "longest"], rows);
}

function play() {
  /** @type {({ edges: number } & Record<"sliding" | "growing", { first: number, rate: number }>)[]} */
  const logs = inBrowser("play.js", ["50000", "1000000"]);
  const rows = logs.map(({ edges, sliding, growing }) =>
    [edges, sliding.first, sliding.rate, growing.rate].map((value) => figure(value)),
  );
  report("timeline", ["edges", "first step, ms", "steps a second, sliding", "growing"], rows);
}

function compareSimd() {
  console.table(Object.fromEntries(timeWithoutSimd(scaleFree(LARGE))));
}

/** @param {string[]} networks */
function weigh([first]) {
  const smallest = path.join(SCRATCH, "four-nodes.csv");
  writeFileSync(smallest, "source,target\nOslo,Bergen\nBergen,Hull\nHull,York\n");
  const pages = [smallest, first].map((network) => {
    const page = path.join(SCRATCH, "saved.html");
    run(COMMAND, ["build", network, "-o", page]);
    return /** @type {const} */ ([`A saved page of ${path.basename(network)}`, statSync(page).size]);
  });
  const engine = path.join(root, "web/generated/netatlas_bg.wasm");
  const sizes = /** @type {const} */ ([
    ["The engine", statSync(engine).size],
    ["The engine, gzipped", gzipSync(readFileSync(engine), { level: 9 }).length],
    ["The engine, packed with xz as the app has it", statSync(`${engine}.xz`).size],
    [
      "That of a saved page and the widget, packed",
      statSync(path.join(VIEWER_ENGINE.generated, "netatlas_bg.wasm.xz")).size,
    ],
    ...pages,
  ]);
  report(
    "weight",
    ["file", "MB"],
    sizes.map(([name, bytes]) => [name, (bytes / 1e6).toFixed(2)]),
  );
}

function visitSlowly() {
  /** @type {({ megabits: number, latency: number } & Record<"map" | "search", Record<"seconds" | "kilobytes", number>>)[]} */
  const visits = inBrowser("first-visit.js", []);
  const rows = visits.map(({ megabits, latency, map, search }) => [
    `${megabits} Mbit/s, ${latency} ms`,
    ...[map, search].flatMap(({ seconds, kilobytes }) => [figure(seconds), figure(kilobytes)]),
  ]);
  report("visit", ["line", "seconds to the map", "kB", "seconds to a search's answer", "kB"], rows);
}

/** @param {string[]} networks */
function drop([first]) {
  /** @type {{ file: string, map: number, firstPreview: number | null }[]} */
  const drops = inBrowser("drop.js", [first, scaleFree(LARGE)]);
  const rows = drops.map(({ file, map, firstPreview }) => [
    file,
    firstPreview ? figure(firstPreview) : "",
    figure(map),
  ]);
  report("drops", ["input", "seconds to the first levels", "to the map"], rows);
}

/** @param {string[]} networks */
function fly([first]) {
  const site = path.join(SCRATCH, `site-of-${HUGE}`);
  const maps = [first, scaleFree(LARGE)].map((network) => {
    run(COMMAND, ["build", network, "-o", mapFileOf(network)]);
    return mapFileOf(network);
  });
  run(COMMAND, ["build", scaleFree(HUGE), "-o", `${site}/`]);
  const rows = ["1", "2"].flatMap((density) => {
    /** @type {({ map: string } & Record<"cpu" | "moving", Record<"p50" | "p95" | "max", number>>)[]} */
    const tours = inBrowser("flight.js", ["--density", density, ...maps, site]);
    return tours.map(({ map, cpu, moving }) => [
      map.replace(".map.json", ""),
      density,
      ...[cpu.p50, cpu.p95, moving.p95, cpu.max].map((milliseconds) => milliseconds.toFixed(1)),
    ]);
  });
  report(
    "frames",
    ["map", "pixel density", "median, ms", "95th percentile", "the same, while moving", "longest"],
    rows,
  );
}

/**
 * What a script of this folder prints, a line of JSON for each input.
 * @template Line
 * @param {string} script
 * @param {string[]} inputs
 * @returns {Line[]}
 */
function inBrowser(script, inputs) {
  const lines = ask("node", [path.join(import.meta.dirname, script), ...inputs]);
  if (!lines) throw new Problem(`scripts/bench/${script} failed on ${inputs.join(", ")}. Run it to see why.`);
  return /** @type {Line[]} */ (lines.split("\n").map((line) => parseJson(line)));
}

/** @param {Cost} cost */
function cells({ seconds, megabytes }) {
  return [figure(seconds), figure(megabytes)];
}
