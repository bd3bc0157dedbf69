// Times a job through each door, in seconds. A door that cannot do the job gives undefined.
import { cpSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ensurePython, python } from "../lib/python.js";
import { ask, Problem, root } from "../lib/shell.js";
import { APP, visit } from "./page.js";
import { COMMAND, medianCosts, SCRATCH } from "./programs.js";

/** @import { Job } from "./tasks.js" */

const PACKAGES = path.join(SCRATCH, "python");
const NATIVE_FORMATS = ["png", "pdf", "html", "site"];
const IN_PYTHON = `
import json, sys, time
sys.path.insert(0, sys.argv[1])
import netatlas
start = time.perf_counter()
netatlas.build(sys.argv[2], progress=False, **json.loads(sys.argv[3])).save(sys.argv[4])
print(time.perf_counter() - start)`;

/** @type {Record<string, (job: Job) => number | undefined | Promise<number | undefined>>} */
export const DOORS = { command: byCommand, Python: inPython, Node: inNode, page: inPage };

/** The tests' Python has a debug build. */
export function copyPythonPackage() {
  ensurePython();
  cpSync(path.join(root, "python"), PACKAGES, { recursive: true });
  cpSync(
    path.join(root, "target/release/libnetatlas_py.so"),
    path.join(PACKAGES, "netatlas/_native.abi3.so"),
  );
}

/** @param {Job} job */
function allOptions({ options, roles, reading, presentation, like }) {
  return { ...options, ...roles, ...reading, ...presentation, ...(like && { like }) };
}

/** @param {Job} job */
function outputOf({ format = "json" }) {
  return path.join(SCRATCH, format === "site" ? "out/" : `out.${format}`);
}

/** @type {(options?: Job["options"]) => [name: string, value: string][]} */
function pairsOf(options = {}) {
  return Object.entries(options).flatMap(([name, values]) =>
    [values].flat().map((value) => /** @type {[string, string]} */ ([name, String(value)])),
  );
}

/** @param {Job} job */
function byCommand(job) {
  const flags = pairsOf(allOptions(job)).map(([name, value]) => `--${name.replaceAll("_", "-")}=${value}`);
  return medianCosts([[COMMAND, "build", job.input, "-o", outputOf(job), ...flags]])[0].seconds;
}

/** @param {Job} job */
function inPython(job) {
  const seconds = ask(python, [
    "-c",
    IN_PYTHON,
    PACKAGES,
    job.input,
    JSON.stringify(allOptions(job)),
    outputOf(job),
  ]);
  if (!seconds) throw new Problem(`Python failed on ${job.input}.`);
  return Number(seconds);
}

/** @param {Job} job */
async function inNode({ input, like, format, options, roles, reading, presentation }) {
  if (NATIVE_FORMATS.includes(format ?? "")) return undefined;
  /** @type {unknown} */
  const module = await import(pathToFileURL(path.join(root, "lib/node.js")).href);
  const { build, write } = /** @type {Record<string, (...values: unknown[]) => Promise<File>>} */ (module);
  const fileAt = (/** @type {string} */ file) => new File([readFileSync(file)], path.basename(file));
  const start = performance.now();
  if (format) await write(fileAt(input), format);
  else await build(fileAt(input), { ...options, roles, presentation, like: like && fileAt(like) }, reading);
  return (performance.now() - start) / 1000;
}

/**
 * From following an address until the map is drawn, so the engine's start counts too.
 * @param {Job} job
 */
function inPage({ input, like, format = "json", options, roles, reading, presentation }) {
  if (like ?? presentation ?? format !== "json") return undefined;
  const fragment = new URLSearchParams([
    ...pairsOf({ ...options, ...roles }),
    ...pairsOf(reading).map(([name, value]) => [`read.${name}`, value]),
  ]);
  return visit(APP, async (page) => {
    const name = path.basename(input);
    await page.route(new URL(name, page.url()).href, (route) => route.fulfill({ path: input }));
    await page.goto(new URL(`?file=${name}#${fragment.toString()}`, page.url()).href);
    const isShown = () => document.querySelector("#save:enabled") !== null && performance.now() / 1000;
    return Number(await (await page.waitForFunction(isShown, undefined, { polling: 10 })).jsonValue());
  });
}
