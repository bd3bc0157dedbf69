import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { toBase85 } from "./src/base85.js";
import { whyUnsupported } from "./src/support.js";

const VIEWER_ENGINE = path.join(import.meta.dirname, "generated/viewer");

/** A saved page and the widget have the bindings of their own engine, and the page holds that engine. */
const ALIASES = [
  { find: /^.*\/generated\/netatlas$/, replacement: path.join(VIEWER_ENGINE, "netatlas.js") },
  { find: /^.*\/engine\/packed$/, replacement: path.join(import.meta.dirname, "src/app/embedded-file.ts") },
];

/** @type {import("vite").Plugin} */
const startOnEmbeddedMap = {
  name: "start-on-embedded-map",
  transformIndexHtml: {
    order: "pre",
    handler: (html) => html.replace("src/static-app.ts", "src/saved-page.ts"),
  },
};

/**
 * The engine lies beside the script, which can then show the map without unpacking it.
 * @type {import("vite").Plugin}
 */
const embedEngine = {
  name: "embed-engine",
  transformIndexHtml(html) {
    const engine = toBase85(readFileSync(path.join(VIEWER_ENGINE, "netatlas_bg.wasm.xz")));
    // Vite's own way of adding a tag would take a "$" in it for a pattern.
    return html.replace(
      "</body>",
      (end) => `<script id="embedded-engine" type="application/x-xz">${engine}</script>${end}`,
    );
  },
};

/**
 * A saved page is sent as a file, which no server compresses. So its script is gzipped, within one that unpacks it.
 * @type {import("vite").Plugin}
 */
const packScript = {
  name: "pack-script",
  enforce: "post",
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== "chunk") continue;
      const packed = gzipSync(chunk.code, { level: 9 }).toString("base64");
      // The script leaves the page at once, so that a page exported from this one does not hold it twice.
      chunk.code = `const { body } = await fetch("data:application/gzip;base64,${packed}");
        const text = await new Response(body.pipeThrough(new DecompressionStream("gzip"))).text();
        document.head.appendChild(Object.assign(document.createElement("script"), { type: "module", text })).remove();`;
    }
  },
};

/**
 * Puts a message in the place of the page. The app's own script runs later, and stops when it finds none of its elements.
 * @type {import("vite").Plugin}
 */
const tellOldBrowsers = {
  name: "tell-old-browsers",
  transformIndexHtml: () => [
    {
      tag: "script",
      injectTo: "body",
      children: `(function (why) {
        if (!why) return;
        var notice = document.createElement("p");
        notice.setAttribute("role", "alert");
        notice.style.cssText = "margin: 3em; font: 18px sans-serif";
        notice.textContent = why;
        document.body.textContent = "";
        document.body.appendChild(notice);
      })((${whyUnsupported.toString()})());`,
    },
  ],
};

// The modes `viewer` and `tiled` make the single files that `netatlas build` fills with a map or a manifest.
export default defineConfig(({ mode }) => ({
  root: import.meta.dirname,
  base: "./",
  resolve: { alias: ["viewer", "tiled", "widget"].includes(mode) ? ALIASES : [] },
  plugins: [
    tellOldBrowsers,
    { viewer: [startOnEmbeddedMap, embedEngine, packScript, viteSingleFile()], tiled: [viteSingleFile()] }[
      mode
    ],
  ],
  // One chunk is the whole viewer, which is loaded only to export HTML.
  build: { outDir: "../dist", emptyOutDir: true, modulePreload: false, chunkSizeWarningLimit: 10_000 },
  // A module worker cannot start from a blob on a file:// page, and a classic one can.
  worker: { format: "iife" },
}));
