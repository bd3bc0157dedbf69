// Usage: node scripts/bench/site.js URL FROM TO
// Counts what a visitor of a site fetches: for the first view, and for two places and the routes between them.
import { chromium } from "playwright-core";
import { findChromium } from "../lib/chromium.js";

const [url, from, to] = process.argv.slice(2);
if (!to) {
  console.error("Give the site's address, and the labels of two places.");
  process.exit(1);
}
const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage({ viewport: { width: 1920, height: 1080 }, reducedMotion: "reduce" });
page.setDefaultTimeout(300_000);

// As they cross the wire: with their headers, and compressed only if the host does so.
const traffic = { requests: 0, pending: new Set(), bytes: 0, lastEvent: 0 };
const session = await page.context().newCDPSession(page);
await session.send("Network.enable");
session.on("Network.requestWillBeSent", ({ requestId, request }) => {
  if (!request.url.startsWith("http")) return;
  traffic.requests++;
  traffic.pending.add(requestId);
});
session.on("Network.loadingFailed", ({ requestId }) => traffic.pending.delete(requestId));
session.on("Network.loadingFinished", ({ requestId, encodedDataLength }) => {
  if (!traffic.pending.delete(requestId)) return;
  traffic.bytes += encodedDataLength;
  traffic.lastEvent = Date.now();
});

/**
 * @param {string} name
 * @param {() => Promise<unknown>} act
 */
async function measure(name, act) {
  Object.assign(traffic, { requests: 0, bytes: 0 });
  await act();
  do await page.waitForTimeout(2000);
  while (traffic.pending.size > 0 || Date.now() - traffic.lastEvent < 2000);
  console.log(`| ${name} | ${traffic.requests} | ${Math.round(traffic.bytes / 1000)} |`);
}

/**
 * @param {string} box
 * @param {string} query
 */
async function search(box, query) {
  await page.getByRole("combobox", { name: box, exact: true }).fill(query);
  await page.getByRole("option", { selected: true, name: query }).waitFor();
}

console.log("| step | requests | kB |\n|---|---|---|");
await measure("First view", async () => {
  await page.goto(url);
  await page.getByText("is ready").waitFor({ state: "attached" });
});
await measure("First search", () => search("Search the map", from));
await measure("Its details, and the tiles around it", async () => {
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Route from here" }).click();
});
await measure("Second search", () => search("To", to));
await measure("All three routes, and their tiles", async () => {
  await page.keyboard.press("Enter");
  await page.getByRole("group", { name: "Alternatives" }).waitFor();
});
await browser.close();
