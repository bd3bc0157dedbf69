// Usage: node scripts/bench/play.js EDGES...
// Drops two years of so many mails on the app in dist/, sizes its people by strength, and plays the timeline at full
// speed. Prints a line of JSON with the months that were drawn in a second, as the period slides and as it grows.
import { main } from "../lib/shell.js";
import { mailLog } from "./mail-log.js";
import { APP, drop, rest, visit } from "./page.js";

await main(async () => {
  for (const edges of process.argv.slice(2).map(Number))
    console.log(JSON.stringify({ edges, ...(await time(mailLog(edges, 2))) }));
});

/** @param {string} file */
function time(file) {
  return visit(APP, async (page) => {
    await drop(page, file);
    await page.getByText("Legend").click();
    await page.getByLabel("Size by").selectOption("strength");
    await page.getByRole("group", { name: "Size: strength" }).waitFor();
    await page.getByText("Legend").click();
    await page.getByRole("button", { name: "Timeline" }).click();
    await page.getByLabel("Speed").selectOption("Fast");
    /** @param {string} mode */
    const play = async (mode) => {
      await page.getByLabel("Kind of period").selectOption(mode);
      await rest(page);
      return page.getByRole("button", { name: "Play" }).evaluate(timePlay);
    };
    return { sliding: await play("Sliding"), growing: await play("Growing") };
  });
}

/** @type {(button: HTMLElement) => Promise<{ first: number, rate: number }>} */
async function timePlay(button) {
  /** @type {Map<unknown, number>} */
  const drawn = new Map();
  /** @param {Event} event */
  const note = (event) => {
    const { scene } = /** @type {CustomEvent<{ scene: unknown }>} */ (event).detail;
    if (!drawn.has(scene)) drawn.set(scene, performance.now());
  };
  addEventListener("netatlas-draw", note);
  const start = performance.now();
  button.click();
  while (button.ariaLabel !== "Play") await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  removeEventListener("netatlas-draw", note);
  const times = [...drawn.values()];
  return {
    first: times[0] - start,
    rate: (1000 * (times.length - 1)) / (times[times.length - 1] - times[0]),
  };
}
