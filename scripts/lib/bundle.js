import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ensurePackages } from "./packages.js";
import { root, say } from "./shell.js";
import { buildWasm } from "./wasm.js";

export const configFile = path.join(root, "web/vite.config.js");

/**
 * Sets up all that bundling needs, and returns Vite, which a fresh clone cannot import any earlier.
 * @param {{ systemInstall: boolean }} [permissions]
 */
export async function prepare(permissions = { systemInstall: true }) {
  ensurePackages();
  buildWasm(permissions);
  return import("vite");
}

/**
 * The site exports HTML from the viewer, which must be bundled first.
 * @param {typeof import("vite")} vite
 */
export async function bundleSite(vite) {
  say("bundling the site into dist/");
  await vite.build({ configFile, logLevel: "warn" });
}

/**
 * Makes the one-file app that the command line fills with a map.
 * @param {typeof import("vite")} vite
 */
export async function bundleViewer(vite) {
  say("bundling the template of HTML output into target/viewer/");
  const result = await vite.build({ configFile, logLevel: "warn", mode: "viewer", build: { write: false } });
  const files = "output" in result ? [...result.output] : [];
  const page = files.pop();
  if (page?.type !== "asset" || files.length > 0) throw new Error("The viewer must be a single file.");

  // Cargo watches the template, and would relink the command after any write.
  const template = path.join(root, "target/viewer/index.html");
  if (existsSync(template) && readFileSync(template).equals(Buffer.from(page.source))) return;
  mkdirSync(path.dirname(template), { recursive: true });
  writeFileSync(template, page.source);
}
