// Usage: node scripts/bench/first-visit.js
// Visits the app in dist/ over slow lines, from a host that gzips. For each line it prints a line of JSON with the
// seconds and the kB until the map is drawn, and until a search is answered, which takes the engine.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { findChromium } from "../lib/chromium.js";
import { APP, VIEWPORT } from "./page.js";

/** Chromium's own presets, in Mbit/s and in milliseconds for a round trip. */
const LINES = [
  { line: "Slow 4G", megabits: 1.6, latency: 150 },
  { line: "Fast 4G", megabits: 9, latency: 60 },
];
/** @type {Record<string, string | undefined>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

const names = ["index.html", ...readdirSync(path.join(APP, "assets")).map((name) => `assets/${name}`)];
const files = new Map(names.map((name) => [`/${name}`, gzipSync(readFileSync(path.join(APP, name)))]));
const host = createServer(({ url = "" }, response) => {
  const type = TYPES[path.extname(url)] ?? "application/octet-stream";
  response.writeHead(files.has(url) ? 200 : 404, { "Content-Type": type, "Content-Encoding": "gzip" });
  response.end(files.get(url));
});
await once(host.listen(0, "127.0.0.1"), "listening");
const { port } = /** @type {import("node:net").AddressInfo} */ (host.address());
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
try {
  for (const line of LINES) console.log(JSON.stringify({ ...line, ...(await visit(line)) }));
} finally {
  await browser.close();
  host.close();
}

/** @param {(typeof LINES)[number]} line */
async function visit({ megabits, latency }) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  page.setDefaultTimeout(300_000);
  const session = await page.context().newCDPSession(page);
  const throughput = (megabits * 1e6) / 8;
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", {
    offline: false,
    latency,
    downloadThroughput: throughput,
    uploadThroughput: throughput,
  });
  await page.addInitScript(() => {
    addEventListener("netatlas-draw", () => performance.mark("drawn"), { once: true });
  });
  /** @param {string} mark */
  const costUntil = (mark) =>
    page.evaluate((mark) => {
      const time = performance.getEntriesByName(mark)[0].startTime;
      const loads = performance.getEntries().filter((entry) => entry instanceof PerformanceResourceTiming);
      const bytes = loads.reduce((sum, load) => sum + (load.responseEnd <= time ? load.transferSize : 0), 0);
      return { seconds: time / 1000, kilobytes: bytes / 1000 };
    }, mark);

  await page.goto(`http://127.0.0.1:${port}/index.html`);
  await page.waitForFunction(() => performance.getEntriesByName("drawn").length > 0);
  await page.getByRole("combobox", { name: "Search the map" }).fill("violin");
  await page.getByRole("option", { name: "violin" }).first().waitFor();
  await page.evaluate(() => performance.mark("answered"));
  const costs = { map: await costUntil("drawn"), search: await costUntil("answered") };
  await page.close();
  return costs;
}
