import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

/** @type {import("vite").Plugin} */
const startOnEmbeddedMap = {
  name: "start-on-embedded-map",
  transformIndexHtml: { order: "pre", handler: (html) => html.replace("src/site.ts", "src/saved-page.ts") },
};

// The mode `viewer` makes the single file that `netatlas build` fills with a map.
export default defineConfig(({ mode }) => ({
  root: import.meta.dirname,
  base: "./",
  plugins: mode === "viewer" ? [startOnEmbeddedMap, viteSingleFile()] : [],
  build: { outDir: "../dist", emptyOutDir: true, modulePreload: false },
  // A module worker cannot start from a blob on a file:// page, and a classic one can.
  worker: { format: "iife" },
}));
