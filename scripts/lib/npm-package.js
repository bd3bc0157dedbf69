import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root, run, say } from "./shell.js";

const lib = path.join(root, "lib");

/**
 * Makes the npm package's files.
 * @param {typeof import("vite")} vite
 */
export async function bundlePackage(vite) {
  say("bundling the npm package into lib/");
  rmSync(lib, { recursive: true, force: true });
  await bundleModules(vite, lib);
  declareTypes();
}

/**
 * One module for browsers and one for Node, with the engine beside them. A third has the engine within it, for
 * development servers that move a package's script away from its other files.
 * @param {typeof import("vite")} vite
 * @param {string} outDir
 */
export async function bundleModules(vite, outDir) {
  for (const [entry, entryFileNames] of [
    ["browser.ts", "netatlas.js"],
    ["node.ts", "node.js"],
    ["browser.ts", "development.js"],
  ]) {
    const packed = { "./download": path.join(root, "web/src/engine/packed.ts") };
    // Not Vite's library mode, which would inline the engine.
    await vite.build({
      configFile: false,
      root: path.join(root, "web"),
      base: "./",
      logLevel: "warn",
      resolve: { alias: entryFileNames === "development.js" ? packed : {} },
      worker: { format: "iife" },
      build: {
        outDir,
        emptyOutDir: false,
        modulePreload: false,
        chunkSizeWarningLimit: Infinity,
        assetsInlineLimit: (file) => !file.endsWith(".wasm"),
        rolldownOptions: {
          input: path.join(root, "web/src/package", entry),
          preserveEntrySignatures: "strict",
          output: { entryFileNames, assetFileNames: "netatlas[extname]" },
        },
      },
    });
  }
}

function declareTypes() {
  const types = path.join(lib, "types");
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "web/tsconfig.package.json"]);
  cpSync(path.join(root, "web/generated/netatlas.d.ts"), path.join(types, "generated/netatlas.d.ts"));
  // Node's rules for modules want the extensions that the sources leave out.
  for (const name of readdirSync(types, { recursive: true, encoding: "utf8" })) {
    const file = path.join(types, name);
    if (name.endsWith(".d.ts"))
      writeFileSync(file, readFileSync(file, "utf8").replace(/(from "\.[^"]+)"/g, '$1.js"'));
  }
}
