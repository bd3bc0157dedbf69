import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { writeFirstMap } from "./first-map.js";
import { ensurePackages } from "./packages.js";
import { root, say } from "./shell.js";
import { buildWasm, ENGINE, VIEWER_ENGINE } from "./wasm.js";

export const configFile = path.join(root, "web/vite.config.js");

/**
 * Sets up all that bundling needs, and returns Vite, which a fresh clone cannot import any earlier.
 */
export async function prepare({ systemInstall = true, engines = [ENGINE, VIEWER_ENGINE] } = {}) {
  ensurePackages();
  for (const engine of engines) buildWasm({ systemInstall }, engine);
  return import("vite");
}

/**
 * The site exports HTML from the viewer, which must be bundled first.
 * @param {typeof import("vite")} vite
 */
export async function bundleSite(vite) {
  say("bundling the site into dist/");
  await writeFirstMap();
  await vite.build({ configFile, logLevel: "warn" });
}

/**
 * Makes what the native code embeds: the one-file app that it fills with a map, the page of a tiled site, and the
 * notebook widget.
 * @param {typeof import("vite")} vite
 */
export async function bundleViewer(vite) {
  say("bundling the templates of HTML output and the widget into target/viewer/");
  writeForCargo("index.html", await bundlePage(vite, "viewer", "index.html"));
  writeForCargo("tiled.html", await bundlePage(vite, "tiled", "tiled.html"));
  for (const name of ["loader", "viewer"]) writeForCargo(`${name}.js`, await bundleWidgetModule(vite, name));
  writeForCargo("engine.wasm.xz", readFileSync(path.join(VIEWER_ENGINE.generated, "netatlas_bg.wasm.xz")));
}

/**
 * @param {typeof import("vite")} vite
 * @param {string} mode
 * @param {string} name
 */
function bundlePage(vite, mode, name) {
  return bundleOneFile(vite, mode, { rolldownOptions: { input: path.join(root, "web", name) } });
}

/**
 * A notebook loads a module from memory, where it can have no files beside it.
 * @param {typeof import("vite")} vite
 * @param {string} name
 */
function bundleWidgetModule(vite, name) {
  const input = path.join(root, `web/src/widget/${name}.ts`);
  return bundleOneFile(vite, "widget", {
    assetsInlineLimit: Infinity,
    chunkSizeWarningLimit: Infinity,
    rolldownOptions: { input, preserveEntrySignatures: "strict" },
  });
}

/**
 * @param {typeof import("vite")} vite
 * @param {string} mode
 * @param {import("vite").BuildEnvironmentOptions} build
 */
async function bundleOneFile(vite, mode, build) {
  const result = await vite.build({ configFile, logLevel: "warn", mode, build: { ...build, write: false } });
  const files = "output" in result ? [...result.output] : [];
  if (files.length !== 1)
    throw new Error(`Expected one file, found ${files.map(({ fileName }) => fileName).join(", ")}.`);
  return files[0].type === "asset" ? files[0].source : files[0].code;
}

/**
 * Cargo watches these files, and would relink the command after any write.
 * @param {string} name
 * @param {string | Uint8Array} content
 */
function writeForCargo(name, content) {
  const file = path.join(root, "target/viewer", name);
  if (existsSync(file) && readFileSync(file).equals(Buffer.from(content))) return;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
}
