// Usage: node scripts/bench/filter.js EDGES...
// Drops a log of so many mails on the app in dist/, ranks and sizes its people by strength, and filters it to one month
// after another. Prints a line of JSON with the milliseconds from a new filter until the table has that month's values.
import { main } from "../lib/shell.js";
import { mailLog } from "./mail-log.js";
import { APP, drop, rest, visit } from "./page.js";

await main(async () => {
  for (const edges of process.argv.slice(2).map(Number)) {
    const times = (await time(mailLog(edges))).sort((a, b) => a - b);
    console.log(JSON.stringify({ edges, median: times[times.length >> 1], longest: times.at(-1) }));
  }
});

/** @param {string} file */
function time(file) {
  return visit(APP, async (page) => {
    await drop(page, file);
    await page.getByRole("button", { name: "Table" }).click();
    await page.getByLabel("Rank by").selectOption("strength");
    await page.getByText("Legend").click();
    await page.getByLabel("Size by").selectOption("strength");
    await page.getByLabel("Filter by").selectOption({ label: "date" });
    const times = [];
    for (let month = 1; month <= 12; month++) {
      await rest(page);
      const filter = `date = 2001-${String(month).padStart(2, "0")}`;
      times.push(await page.getByRole("textbox", { name: "Filter on date" }).evaluate(timeFilter, filter));
    }
    return times;
  });
}

/** @type {(box: HTMLInputElement, filter: string) => Promise<number>} */
function timeFilter(box, filter) {
  return new Promise((resolve) => {
    const start = performance.now();
    new MutationObserver(() => {
      if (document.querySelector(".table")?.textContent.includes(filter)) resolve(performance.now() - start);
    }).observe(document.body, { subtree: true, childList: true });
    Object.assign(box, { value: filter }).dispatchEvent(new Event("change"));
  });
}
