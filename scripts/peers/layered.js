// Compares the frames of compound maps with dagre's and elkjs's layouts of the same frames.
// Usage: npm install --prefix scripts/peers && node scripts/peers/layered.js MAP.json...
//
// Each program has three figures: crossings, crossings of wires with no node in common, and milliseconds.
// dagre knows no ports, and neither peer keeps the order of a frame's unnamed ones. The peers' time is layout alone,
// after a run to warm up. netatlas's is a whole run of target/release/netatlas, from reading to writing.
/** @import { Drawing, Frame, MapFile } from "./frames.js" */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { main, parseJson, Problem, root } from "../lib/shell.js";
import { crossings } from "./crossings.js";
import { drawWithDagre } from "./dagre.js";
import { drawWithElk } from "./elk.js";
import { framesOf } from "./frames.js";

await main(async () => {
  const files = process.argv.slice(2);
  if (files.length === 0) throw new Problem("usage: node scripts/peers/layered.js MAP.json...");
  const columns = ["netatlas", "dagre", "elkjs"].flatMap((name) => [name, "apart", "ms"]);
  printRow(["frames", "wires", ...columns], "map");
  for (const file of files) {
    const map = readMap(file);
    const frames = framesOf(map);
    const own = await measure(frames, ({ wires }) => ({
      lines: wires.map((wire) => wire.line),
      milliseconds: 0,
    }));
    const results = [{ ...own, milliseconds: timeNetatlas(map) }];
    for (const draw of [drawWithDagre, drawWithElk]) {
      await measure(frames, draw);
      results.push(await measure(frames, draw));
    }
    const figures = results.flatMap(({ all, apart, milliseconds }) => [all, apart, Math.round(milliseconds)]);
    printRow([frames.length, frames.flatMap((frame) => frame.wires).length, ...figures], path.basename(file));
  }
});

/** @param {string} file */
function readMap(file) {
  const map = /** @type {MapFile} */ (parseJson(readFileSync(file, "utf8")));
  if (map.layout !== "compound") throw new Problem(`${file} is not a map built with --layout compound.`);
  return map;
}

/**
 * @param {Frame[]} frames
 * @param {(frame: Frame) => Drawing | Promise<Drawing>} draw
 */
async function measure(frames, draw) {
  const total = { all: 0, apart: 0, milliseconds: 0 };
  for (const frame of frames) {
    const { lines, milliseconds } = await draw(frame);
    const { all, apart } = crossings(frame.wires, lines);
    total.all += all;
    total.apart += apart;
    total.milliseconds += milliseconds;
  }
  return total;
}

/**
 * Builds the map again from the text that it holds. NaN if it holds none, or the command is not built.
 * @param {MapFile} map
 */
function timeNetatlas({ source, options }) {
  const flags = Object.entries({ expand: options.expand, duplicates: options.duplicates }).flatMap(
    ([name, value]) => (value === undefined ? [] : [`--${name}=${value}`]),
  );
  const folder = mkdtempSync(path.join(tmpdir(), "netatlas-"));
  const args = ["build", "-", "--layout=compound", ...flags, "-o", path.join(folder, "map.json")];
  const start = performance.now();
  const { status } = spawnSync(path.join(root, "target/release/netatlas"), args, {
    input: source ?? "",
    stdio: ["pipe", "ignore", "ignore"],
  });
  const milliseconds = performance.now() - start;
  rmSync(folder, { recursive: true });
  return status === 0 ? milliseconds : NaN;
}

/** @type {(cells: (string | number)[], name: string) => void} */
function printRow(cells, name) {
  console.log(`${cells.map((cell) => String(cell).padStart(9)).join("")}  ${name}`);
}
