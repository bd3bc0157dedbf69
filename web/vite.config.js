import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

/** @type {import("vite").Plugin} */
const startOnEmbeddedMap = {
  name: "start-on-embedded-map",
  transformIndexHtml: {
    order: "pre",
    handler: (html) => html.replace("src/static-app.ts", "src/saved-page.ts"),
  },
};

// The modes `viewer` and `tiled` make the single files that `netatlas build` fills with a map or a manifest.
export default defineConfig(({ mode }) => ({
  root: import.meta.dirname,
  base: "./",
  plugins: { viewer: [startOnEmbeddedMap, viteSingleFile()], tiled: [viteSingleFile()] }[mode],
  // One chunk is the whole viewer, which is loaded only to export HTML.
  build: { outDir: "../dist", emptyOutDir: true, modulePreload: false, chunkSizeWarningLimit: 10_000 },
  // A module worker cannot start from a blob on a file:// page, and a classic one can.
  worker: { format: "iife" },
}));
