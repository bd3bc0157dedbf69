// Usage: node scripts/bench/flight.js [--density 2] MAP...
// Flies over each map, and prints a line of JSON with the work of a frame in milliseconds:
//   cpu, wall      of the page's main thread, by Chromium's trace: input, script, garbage collection and,
//                  as there is no GPU, the rasterising of the canvas. A busy machine adds to `wall`
//   moving         `cpu` again, of only those frames in which the camera moved
//   otherThreads   the mean processor time of all else in the browser, such as compositing
//   toSharp        not a time: the frames that it takes to sharpen once the camera stops
// A MAP is a file for the app in dist/, or a page, a site's folder or a URL.
import { statSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { main, parseJson, Problem } from "../lib/shell.js";
import { APP, drop, rest, VIEWPORT, visit } from "./page.js";

/** @import { Browser, Page } from "playwright-core" */
/** @typedef {{ name: string, ph: string, pid: number, tid: number, ts: number, dur?: number, tdur?: number }} TraceEvent */
/** @typedef {{ time: number, camera: string }} Drawing Its time is in milliseconds since the mark. */

/** The turn of the wheel that doubles the scale. */
const DOUBLING = 300;
/** Every label shows by then. */
const CLOSEST_SCALE = 1.5;
/** A drag goes once around this circle, a step to a frame. In pixels. */
const CIRCLE = { radius: 240, steps: 48 };
/** Ties the page's clock to the trace's. A mark for each frame would add to its work. */
const MARK = "netatlas-flight";

await main(async () => {
  const { values, positionals: maps } = parseArgs({
    options: { density: { type: "string", default: "1" } },
    allowPositionals: true,
  });
  if (maps.length === 0) throw new Problem("name the maps to fly over.");
  for (const map of maps) {
    const isSite = /^https?:|\.html$/.test(map) || statSync(map).isDirectory();
    const use = async (/** @type {Page} */ page, /** @type {Browser} */ browser) => {
      if (!isSite) await drop(page, map);
      return measure(page, browser);
    };
    const figures = await visit(isSite ? map : APP, use, Number(values.density));
    console.log(JSON.stringify({ map: path.basename(map), ...figures }));
  }
});

/**
 * @param {Page} page
 * @param {Browser} browser
 */
async function measure(page, browser) {
  await rest(page);
  // Dragging on a figure would edit it.
  const isFigure = await page.getByLabel("Edit the figure").isVisible();
  await browser.startTracing(page, { categories: ["toplevel", "blink.user_timing"] });
  const drawings = await page.evaluateHandle((mark) => {
    const start = performance.mark(mark).startTime;
    /** @type {Drawing[]} */
    const drawings = [];
    addEventListener("netatlas-draw", ({ detail }) => {
      drawings.push({ time: performance.now() - start, camera: JSON.stringify(detail.camera) });
    });
    return drawings;
  }, MARK);
  await fly(page, isFigure ? stepAround : dragAround);
  const trace = parseJson((await browser.stopTracing()).toString());
  return summarise(
    /** @type {{ traceEvents: TraceEvent[] }} */ (trace).traceEvents,
    await drawings.jsonValue(),
  );
}

/**
 * Wheels in from the whole map to its streets, with a pan around at each doubling. Then flies back to the whole
 * map in one go, and in and out again without a pause.
 * @param {Page} page
 * @param {(page: Page) => Promise<void>} pan
 */
async function fly(page, pan) {
  let doublings = 0;
  for (let before = 0; ; doublings++) {
    await pan(page);
    const { x, y, scale } = await sight(page);
    if (scale >= CLOSEST_SCALE || scale === before) break;
    before = scale;
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, -DOUBLING);
    await rest(page);
  }
  await page.keyboard.press("0");
  await rest(page);
  const { x, y } = await sight(page);
  await page.mouse.move(x, y);
  for (const direction of [-1, 1]) {
    for (let turn = 0; turn < doublings; turn++) {
      await page.mouse.wheel(0, direction * DOUBLING);
      await page.waitForTimeout(300);
    }
    await rest(page);
  }
}

/** @param {Page} page */
async function stepAround(page) {
  for (const way of ["Left", "Up", "Right", "Down"]) {
    await page.keyboard.press(`Arrow${way}`);
    await rest(page);
  }
}

/** @param {Page} page */
async function dragAround(page) {
  const { radius, steps } = CIRCLE;
  const [x, y] = [VIEWPORT.width / 2, VIEWPORT.height / 2];
  await page.mouse.move(x + radius, y);
  await page.mouse.down();
  for (let step = 1; step <= steps; step++) {
    const angle = (2 * Math.PI * step) / steps;
    await page.mouse.move(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
  }
  // Letting go at speed would throw the map, by a distance that differs from run to run.
  await rest(page);
  await page.mouse.up();
}

/**
 * The scale, and the pixel of the place nearest the middle of the screen: heading for that keeps the flight over land.
 * @param {Page} page
 */
function sight(page) {
  return page.evaluate(() => {
    if (!window.lastDrawing) throw new Error("There is no map.");
    const { camera, scene, labels, dots } = window.lastDrawing;
    let [x, y, least] = [camera.x, camera.y, Infinity];
    for (const place of labels.length > 0 ? labels.map((label) => label.place) : dots) {
      const away = Math.hypot(scene.places.x[place] - camera.x, scene.places.y[place] - camera.y);
      if (away < least) [x, y, least] = [scene.places.x[place], scene.places.y[place], away];
    }
    return { x: camera.screenX(x), y: camera.screenY(y), scale: camera.scale };
  });
}

/**
 * Adds up the main thread's tasks, and closes a frame with each task that drew one.
 * @param {TraceEvent[]} events
 * @param {Drawing[]} drawings
 */
function summarise(events, drawings) {
  events.sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0));
  const mark = events.find(({ name }) => name === MARK);
  if (!mark || drawings.length === 0) throw new Problem("the flight drew no frame.");
  const drawnAt = drawings.map(({ time }) => mark.ts + 1000 * time);

  /** @type {Map<string, number>} */
  const busyUntil = new Map();
  const frames = [];
  let [cpu, wall, others, next] = [0, 0, 0, 0];
  for (const { ph, pid, tid, ts, dur = 0, tdur = 0 } of events) {
    const isNested = ts < (busyUntil.get(`${pid} ${tid}`) ?? 0);
    if (ph !== "X" || isNested) continue;
    busyUntil.set(`${pid} ${tid}`, ts + dur);
    if (pid !== mark.pid || tid !== mark.tid) {
      others += tdur;
      continue;
    }
    [cpu, wall] = [cpu + tdur, wall + dur];
    if (next === drawnAt.length || drawnAt[next] > ts + dur) continue;
    const before = drawings[next - 1]?.camera;
    while (next < drawnAt.length && drawnAt[next] <= ts + dur) next++;
    const isMoving = drawings[next - 1].camera !== before;
    frames.push({ cpu: milliseconds(cpu), wall: milliseconds(wall), isMoving });
    cpu = wall = 0;
  }
  const stills = drawings.map(({ camera }, at) => (camera === drawings[at - 1]?.camera ? "s" : " ")).join("");
  return {
    frames: frames.length,
    cpu: spread(frames.map(({ cpu }) => cpu)),
    wall: spread(frames.map(({ wall }) => wall)),
    moving: spread(frames.filter(({ isMoving }) => isMoving).map(({ cpu }) => cpu)),
    otherThreads: milliseconds(others / frames.length),
    toSharp: spread(stills.match(/s+/g)?.map(({ length }) => length) ?? [0]),
  };
}

/** @param {number} microseconds */
function milliseconds(microseconds) {
  return Math.round(microseconds / 100) / 10;
}

/** @param {number[]} values */
function spread(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const [p50, p95, max] = [0.5, 0.95, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1]);
  return { p50, p95, max };
}
