// The app in Chromium without a GPU, for the benchmarks of the page.
import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import { findChromium } from "../lib/chromium.js";
import { Problem, root } from "../lib/shell.js";
import { serve } from "../lib/static-host.js";

/** @import { Browser, Page } from "playwright-core" */

export const VIEWPORT = { width: 1280, height: 800 };
export const APP = path.join(root, "dist");

/**
 * Opens a URL, a page or the folder of a site in a fresh browser, and hands it over once it shows a map.
 * @template Result
 * @param {string} site
 * @param {(page: Page, browser: Browser) => Promise<Result>} use
 */
export async function visit(site, use, density = 1) {
  const isUrl = /^https?:/.test(site);
  if (!isUrl && !existsSync(site))
    throw new Problem(`${site} is missing.${site === APP ? " `npm run build` makes it." : ""}`);
  const [folder, file] = site.endsWith(".html") ? [path.dirname(site), path.basename(site)] : [site, ""];
  const server = isUrl ? undefined : await serve(path.resolve(folder));
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
  try {
    const page = await browser.newPage({ viewport: VIEWPORT, deviceScaleFactor: density });
    page.setDefaultTimeout(600_000);
    await page.addInitScript(() => {
      addEventListener("netatlas-draw", ({ detail }) => (window.lastDrawing = detail));
    });
    await page.goto(server ? `${server.url}${encodeURIComponent(file)}` : site);
    await page.waitForFunction(() => window.lastDrawing !== undefined);
    await rest(page);
    return await use(page, browser);
  } finally {
    await browser.close();
    await server?.close();
  }
}

/**
 * Waits until no more frames come.
 * @param {Page} page
 */
export async function rest(page) {
  await page.evaluate(async () => {
    for (let drawing; drawing !== window.lastDrawing;) {
      drawing = window.lastDrawing;
      await new Promise((resolve) => setTimeout(resolve, 150));
      await new Promise(requestAnimationFrame);
    }
  });
}

/**
 * Drops a file on the app, and rejects with what the app says if it fails.
 * @param {Page} page
 * @param {string} file
 * @returns {Promise<{ map: number, previews: number[] }>} The milliseconds until each was drawn.
 */
export async function drop(page, file) {
  // A script cannot make a File of a path, but an input can.
  const input = await page.evaluateHandle(() =>
    Object.assign(document.createElement("input"), { type: "file" }),
  );
  await input.setInputFiles(file);
  return input.evaluate(({ files }) => {
    const dataTransfer = new DataTransfer();
    for (const file of files ?? []) dataTransfer.items.add(file);
    return new Promise((resolve, reject) => {
      const start = performance.now();
      const seen = new WeakSet(window.lastDrawing && [window.lastDrawing.scene]);
      /** @type {number[]} */
      const previews = [];
      const onDraw = (/** @type {GlobalEventHandlersEventMap["netatlas-draw"]} */ { target, detail }) => {
        if (seen.has(detail.scene)) return;
        seen.add(detail.scene);
        const isPreview = target instanceof Element && target.closest("#peek");
        // The canvas is rasterised after this event, and before the next task.
        setTimeout(() => {
          if (isPreview) previews.push(performance.now() - start);
          else resolve({ map: performance.now() - start, previews });
        });
      };
      addEventListener("netatlas-draw", onDraw, { capture: true });
      new MutationObserver(() => {
        const obstacle = document.querySelector("#error:not([hidden]) p, dialog[open]");
        if (obstacle) reject(new Error(obstacle.textContent));
      }).observe(document.body, { subtree: true, attributeFilter: ["hidden", "open"] });
      document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    });
  });
}
