// Usage: node scripts/bench/drop.js FILE...
// Drops each network on the app in dist/, and prints a line of JSON with the seconds from the drop:
//   map            until the finished map is drawn
//   firstPreview   until its top levels first are, or null
//   build          of `map`, what wasm took to read and lay out
//   cpu            the processor time of all the page's threads
import path from "node:path";
import { parseArgs } from "node:util";
import { main, Problem } from "../lib/shell.js";
import { APP, drop, visit } from "./page.js";

await main(async () => {
  const { positionals: files } = parseArgs({ allowPositionals: true });
  if (files.length === 0) throw new Problem("name the network files to drop.");
  for (const file of files) console.log(JSON.stringify({ file: path.basename(file), ...(await time(file)) }));
});

/** @param {string} file */
function time(file) {
  return visit(APP, async (page, browser) => {
    // The first map shows while the engine still loads, which first-visit.js measures.
    await page.getByRole("combobox", { name: "Search the map" }).fill("violin");
    await page.getByRole("option", { name: "violin" }).first().waitFor();
    const session = await browser.newBrowserCDPSession();
    const cpuSoFar = async () => {
      const { processInfo } = await session.send("SystemInfo.getProcessInfo");
      const renderers = processInfo.filter(({ type }) => type === "renderer");
      return renderers.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);
    };
    const before = await cpuSoFar();
    const { map, previews } = await drop(page, file);
    const cpu = (await cpuSoFar()) - before;
    const [worker] = page.workers().slice(-1);
    const build = await worker.evaluate(() => performance.getEntriesByName("netatlas-build")[0].duration);
    return {
      places: await page.evaluate(() => window.lastDrawing?.scene.places.x.length),
      map: seconds(map),
      firstPreview: previews.length > 0 ? seconds(previews[0]) : null,
      previews: previews.length,
      build: seconds(build),
      cpu: seconds(cpu),
    };
  });
}

/** @param {number} milliseconds */
function seconds(milliseconds) {
  return Math.round(milliseconds) / 1000;
}
