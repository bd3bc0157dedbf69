// Usage: node open-page.js PAGE LABEL. Fails unless a search finds the label.
// PAGE is a saved page, or the folder of the app.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/lib/chromium.js";
import { serve } from "../../scripts/lib/static-host.js";

const [file, label] = process.argv.slice(2);
const host = file.endsWith(".html") ? undefined : await serve(path.resolve(file));
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.addInitScript(() =>
    addEventListener("netatlas-draw", () => (document.documentElement.dataset.drawn = "")),
  );
  await page.goto(host?.url ?? pathToFileURL(file).href);
  await page.waitForSelector("html[data-drawn]");
  await page.getByRole("combobox", { name: "Search the map" }).fill(label);
  await page.getByRole("option", { name: label }).first().waitFor();
} finally {
  await browser.close();
  await host?.close();
}
