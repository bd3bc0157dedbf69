// Usage: node open-page.js PAGE LABEL. Fails unless a search of the saved page finds the label.
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/lib/chromium.js";

const [file, label] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.addInitScript(() =>
    addEventListener("netatlas-draw", () => (document.documentElement.dataset.drawn = "")),
  );
  await page.goto(pathToFileURL(file).href);
  await page.waitForSelector("html[data-drawn]");
  await page.getByRole("combobox", { name: "Search the map" }).fill(label);
  await page.getByRole("option", { name: label }).first().waitFor();
} finally {
  await browser.close();
}
