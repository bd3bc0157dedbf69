// Usage: node scripts/bench/filter.js EDGES...
// Drops a log of so many mails on the app in dist/, ranks and sizes its people by strength, and filters it to one month
// after another. Prints a line of JSON with the milliseconds from a new filter until the table has that month's values.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { main } from "../lib/shell.js";
import { APP, drop, rest, visit } from "./page.js";
import { SCRATCH } from "./programs.js";
import { randomNumbers } from "./scale-free.js";

const MAILS_PER_PERSON = 25;

await main(async () => {
  for (const edges of process.argv.slice(2).map(Number)) {
    const times = (await time(mailLog(edges))).sort((a, b) => a - b);
    console.log(JSON.stringify({ edges, median: times[times.length >> 1], longest: times.at(-1) }));
  }
});

/** @param {number} count */
function mailLog(count) {
  const [file, random] = [path.join(SCRATCH, `mail-${count}.csv`), randomNumbers()];
  const people = count / MAILS_PER_PERSON;
  const mail = () => {
    const sender = Math.floor(people * random() ** 2);
    const recipient = (sender + 1 + Math.floor(people * random() ** 6)) % people;
    return `p${sender},p${recipient},${new Date(Date.UTC(2001, 0, 1, 365 * 24 * random())).toISOString()}`;
  };
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(file, ["sender,recipient,date", ...Array.from({ length: count }, mail)].join("\n"));
  return file;
}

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
