// What users ask for, each on a made-up input of any size.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { run } from "../lib/shell.js";
import { mailLog } from "./mail-log.js";
import { COMMAND, mapFileOf, SCRATCH } from "./programs.js";
import { randomNumbers, scaleFree } from "./scale-free.js";

/**
 * Options have Python's names, and are in the groups that JavaScript has.
 * @typedef {Record<string, string | number | string[]>} Options
 * @typedef {{ input: string, like?: string, format?: string } & Partial<Record<"options" | "roles" | "reading" | "presentation", Options>>} Job
 * @typedef {[name: string, size: number, job: (size: number) => Job]} Task
 */

/** @type {Task[]} */
export const TASKS = [
  ["An atlas, nodes", 3000, (size) => ({ input: scaleFree(size) })],
  ["Of a hub with branches", 3000, (size) => ({ input: reposts(size) })],
  ["An update of that", 3000, (size) => ({ input: reposts(1.05 * size), like: mapOf(reposts(size)) })],
  ["On its own positions", 3000, (size) => ({ input: towns(size), roles: { x: "x", y: "y" } })],
  ["Districts", 500, (size) => ({ input: towns(size), options: { layout: "districts" } })],
  ["A labelled figure", 100, (size) => ({ input: towns(size), options: { layout: "labelled" } })],
  ["A split figure", 50, (size) => ({ input: towns(size), options: { layout: "split" } })],
  [
    "Compound, all open",
    1000,
    (size) => ({ input: towns(size), options: { layout: "compound", expand: 2 } }),
  ],
  ["With betweenness", 1000, (size) => ({ input: scaleFree(size), options: { measure: ["betweenness"] } })],
  [
    "A month of a log, edges",
    50_000,
    (size) => ({
      input: mailLog(size),
      presentation: { where_link: ["date<2001-02-01"], size_by: "strength" },
    }),
  ],
  [
    "Similar texts, rows",
    3000,
    (size) => ({ input: abstracts(size), reading: { similar_by: ["abstract"] } }),
  ],
  ["Co-authors, works", 3000, (size) => ({ input: works(size), reading: { relate: "authors" } })],
  ...["json", "svg", "geojson", "graphml", "csv", "png", "pdf", "html", "site"].map(
    (format) =>
      /** @type {Task} */ ([
        `A map file to ${format}, nodes`,
        3000,
        (size) => ({ input: mapOf(scaleFree(size)), format }),
      ]),
  ),
];

/** @param {string} network */
function mapOf(network) {
  run(COMMAND, ["build", network, "-o", mapFileOf(network)]);
  return mapFileOf(network);
}

/** @type {(name: string, text: string) => string} */
function saved(name, text) {
  writeFileSync(path.join(SCRATCH, name), text);
  return path.join(SCRATCH, name);
}

/** @type {<Item>(count: number, item: (index: number) => Item) => Item[]} */
const times = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/**
 * Seven in ten repost the first post, and the others any earlier one.
 * @param {number} count
 */
function reposts(count) {
  const random = randomNumbers();
  const rows = times(count - 1, (at) => `p${random() < 0.7 ? 0 : Math.floor(random() * at)},p${at + 1}`);
  return saved(`reposts-${count}.csv`, ["source,target", ...rows].join("\n"));
}

/**
 * Towns of 25 on a grid. Most links stay within one, and the others lead to one of those just before it.
 * @param {number} count
 */
function towns(count) {
  const [random, side] = [randomNumbers(), Math.ceil(Math.sqrt(count / 25))];
  const nodes = times(count, (at) => {
    const town = Math.floor(at / 25);
    const [x, y] = [town % side, Math.floor(town / side)].map((cell) => 1000 * (cell + 0.9 * random()));
    return { id: `house ${at}`, cluster: `town ${town}`, x, y };
  });
  const edges = times(2 * count, (edge) => {
    const [at, reach] = [edge >> 1, random() < 0.1 ? 50 : (edge >> 1) % 25 || 25];
    return { source: nodes[at].id, target: nodes[Math.max(at - 1 - Math.floor(random() * reach), 0)].id };
  });
  return saved(`towns-${count}.json`, JSON.stringify({ nodes, edges }));
}

/** @param {number} count */
function abstracts(count) {
  const random = randomNumbers();
  const word = (/** @type {number} */ topic) => {
    const number = Math.floor(random() < 0.5 ? 5000 * random() ** 3 : 5000 + 200 * (topic + random() ** 2));
    return `term${number.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[Number(digit)])}`;
  };
  const rows = times(count, (at) => `paper ${at},${times(80, () => word(at % 40)).join(" ")}`);
  return saved(`abstracts-${count}.csv`, ["title,abstract", ...rows].join("\n"));
}

/** @param {number} count */
function works(count) {
  const random = randomNumbers();
  const author = (/** @type {number} */ at) => `AU  - Author${Math.floor(at * (1 - random() ** 6))}, A.`;
  const work = (/** @type {number} */ at) =>
    ["TY  - JOUR", ...times(4, () => author(at)), `TI  - Work ${at}`, "ER  -\n"].join("\n");
  return saved(`works-${count}.ris`, times(count, work).join("\n"));
}
