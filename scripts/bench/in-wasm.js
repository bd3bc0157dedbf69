// Usage: node scripts/bench/in-wasm.js BINDINGS NETWORK
// Reads and lays out a network with the wasm module in the folder BINDINGS.
import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const [folder, network] = process.argv.slice(2);
/** @type {unknown} */
const bindings = await import(pathToFileURL(path.join(folder, "netatlas.js")).href);
const { initSync, Atlas, Files } = /** @type {typeof import("../../web/generated/netatlas.js")} */ (bindings);
initSync({ module: readFileSync(path.join(folder, "netatlas_bg.wasm")) });
const files = new Files();
files.add(network, readFileSync(network));
const ignore = () => undefined;
Atlas.open(files, undefined, {}, undefined, ignore, ignore);
