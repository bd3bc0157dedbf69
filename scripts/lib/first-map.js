import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseJson, root } from "./shell.js";

const GENERATED = path.join(root, "web/generated");
const SAMPLE = "wordnet.json";

/**
 * Reads and lays out a network with the wasm module in the folder `bindings`.
 * @param {string} network
 */
export async function layOutInWasm(network, bindings = GENERATED) {
  /** @type {unknown} */
  const module = await import(pathToFileURL(path.join(bindings, "netatlas.js")).href);
  const { initSync, Atlas, Files } = /** @type {typeof import("../../web/generated/netatlas.js")} */ (module);
  initSync({ module: readFileSync(path.join(bindings, "netatlas_bg.wasm")) });
  const files = new Files();
  files.add(path.basename(network), readFileSync(network));
  const ignore = () => undefined;
  return Atlas.open(files, undefined, {}, ignore, ignore);
}

/** Writes the picture of the sample that the app opens on, for it to show while the engine loads. */
export async function writeFirstMap() {
  const atlas = await layOutInWasm(path.join(root, "samples", SAMPLE));
  const mapFile = await atlas.write("json", {}).text();
  const { viewer } = /** @type {{ viewer: { snapshot: unknown } }} */ (parseJson(mapFile));
  writeFileSync(path.join(GENERATED, "first-map.json"), JSON.stringify(viewer.snapshot));
}
