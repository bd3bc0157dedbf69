import { expect } from "vitest";
import { test } from "../harness";
import { towns } from "../harness/networks";
import type { Point, Seen } from "../harness/atlas-page";

function under([x, y]: Point, seen: Seen): Point {
  return [seen.x + (x - seen.width / 2) / seen.scale, seen.y + (y - seen.height / 2) / seen.scale];
}

test("the wheel zooms around the pointer", async ({ atlas }) => {
  const pointer: Point = [600, 300];
  const before = await atlas.seen();
  const after = await atlas.wheel(pointer, -300);

  expect(after.scale).toBeGreaterThan(before.scale * 1.5);
  expect(under(pointer, after)[0]).toBeCloseTo(under(pointer, before)[0]);
  expect(under(pointer, after)[1]).toBeCloseTo(under(pointer, before)[1]);
});

test("a double click zooms in around the pointer, and out with Shift", async ({ atlas }) => {
  const pointer: Point = [600, 300];
  const before = await atlas.seen();
  const after = await atlas.click(pointer, 2);
  expect(after.scale / before.scale).toBeCloseTo(2);
  expect(under(pointer, after)[0]).toBeCloseTo(under(pointer, before)[0]);
  expect(under(pointer, after)[1]).toBeCloseTo(under(pointer, before)[1]);

  await atlas.page.keyboard.down("Shift");
  expect((await atlas.click(pointer, 2)).scale).toBeCloseTo(before.scale);
});

test("quick clicks on two spots do not zoom", async ({ atlas }) => {
  const { scale } = await atlas.seen();
  await atlas.page.mouse.click(990, 350);
  await atlas.page.mouse.click(990, 250);
  expect((await atlas.seen()).scale).toBe(scale);
});

test("dragging carries the map along", async ({ atlas }) => {
  const before = await atlas.press("+");
  const after = await atlas.drag([500, 350], [400, 450]);

  expect(after.scale).toBe(before.scale);
  expect((after.x - before.x) * after.scale).toBeGreaterThan(60);
  expect((before.y - after.y) * after.scale).toBeGreaterThan(60);
});

test("keys zoom, pan and return to the whole map", async ({ atlas }) => {
  const home = await atlas.seen();
  expect((await atlas.press("+")).scale / home.scale).toBeCloseTo(2);
  expect((await atlas.press("ArrowRight")).x).toBeGreaterThan(home.x);
  expect((await atlas.press("ArrowDown")).y).toBeGreaterThan(home.y);
  expect((await atlas.press("-")).scale / home.scale).toBeCloseTo(1);

  const back = await atlas.press("0");
  expect(back.x).toBeCloseTo(home.x);
  expect(back.y).toBeCloseTo(home.y);
});

test("the buttons zoom in and out", async ({ atlas }) => {
  const { scale } = await atlas.seen();
  expect((await atlas.after(() => atlas.button("Zoom in").click())).scale / scale).toBeCloseTo(2);
  expect((await atlas.after(() => atlas.button("Zoom out").click())).scale / scale).toBeCloseTo(1);
});

test("spreading two fingers zooms in", async ({ newTab, site }) => {
  const atlas = await newTab({ hasTouch: true });
  const before = await atlas.visit(site);
  expect((await atlas.pinch([500, 350], 100, 400)).scale).toBeGreaterThan(before.scale * 2);
});

test("the overview marks the view, and dragging in it moves the view", async ({ atlas }) => {
  await atlas.press("+");
  const before = await atlas.press("+");
  const overview = await atlas.page.getByRole("img", { name: "Overview map" }).boundingBox();
  expect.assert(overview);
  const middle: Point = [overview.x + overview.width / 2, overview.y + overview.height / 2];

  const after = await atlas.drag(middle, [middle[0] - 20, middle[1] + 20]);
  expect(after.scale).toBe(before.scale);
  expect(after.x).toBeLessThan(before.x);
  expect(after.y).toBeGreaterThan(before.y);
  const marker = await atlas.page.locator(".marker").boundingBox();
  expect.assert(marker);
  expect(marker.x + marker.width / 2).toBeCloseTo(middle[0] - 20, -0.5);
  expect(marker.y + marker.height / 2).toBeCloseTo(middle[1] + 20, -0.5);
});

test("the overview marks the same view in a page that reads from right to left", async ({ atlas }) => {
  const offset = async () => {
    const [marker, canvas] = await Promise.all(
      [".marker", ".overview canvas"].map((part) => atlas.page.locator(part).boundingBox()),
    );
    expect.assert(marker && canvas);
    return marker.x - canvas.x;
  };
  const before = await offset();
  await atlas.page.evaluate(() => (document.dir = "rtl"));
  expect(await offset()).toBeCloseTo(before, 0);
});

test("the map has a pixel for each of a dense screen's, also after a resize", async ({ newTab, site }) => {
  const atlas = await newTab({ deviceScaleFactor: 2 });
  await atlas.visit(site);
  await atlas.after(() => atlas.page.setViewportSize({ width: 640, height: 480 }));

  const canvas = atlas.page.locator("canvas.map");
  expect([await canvas.getAttribute("width"), await canvas.getAttribute("height")]).toEqual(["1280", "960"]);
});

test("a slow machine moves a draft over a dense screen, and sharpens it at rest", async ({ mapOf }) => {
  const atlas = await mapOf(towns(60), { deviceScaleFactor: 2, viewport: { width: 700, height: 500 } });
  const canvas = atlas.page.locator("canvas.map");
  const widths = await canvas.evaluateHandle(({ parentElement }) => {
    const widths: number[] = [];
    addEventListener("netatlas-draw", () => {
      for (const each of parentElement?.querySelectorAll("canvas") ?? [])
        if (getComputedStyle(each).opacity === "1" && each.width !== widths.at(-1)) widths.push(each.width);
      // Every frame is slow, however quick the machine.
      for (const start = performance.now(); performance.now() - start < 10;);
    });
    return widths;
  });
  await atlas.drag([400, 300], [300, 250]);
  await atlas.wheel([350, 250], -100);
  const shown = await widths.jsonValue();
  expect(new Set(shown)).toEqual(new Set([700, 1400]));
  expect(shown.slice(-3)).toEqual([1400, 700, 1400]);

  const pixels = await canvas.evaluateHandle((canvas: HTMLCanvasElement) => {
    const now = () => canvas.getContext("2d")?.getImageData(0, 0, 1400, 1000).data ?? [];
    return { now, before: now() };
  });
  for (let turn = 0; turn < 2; turn++) await atlas.after(() => atlas.button("Dark colours").click());
  const changed = await pixels.evaluate(
    ({ now, before }) => now().filter((value, at) => Math.abs(value - before[at]) > 8).length,
  );
  expect(changed).toBe(0);
});

test("a moving map has no holes, and at rest it is as if drawn afresh", async ({ atlas }) => {
  const watch = await atlas.page.locator("canvas.map").evaluateHandle((canvas: HTMLCanvasElement) => {
    const pixels = () => canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
    const watch = { frames: 0, holes: 0, pixels, before: pixels() };
    addEventListener("netatlas-draw", () => {
      const now = pixels();
      watch.frames++;
      for (let alpha = 3; alpha < now.length; alpha += 4) if (now[alpha] < 255) watch.holes++;
    });
    return watch;
  });
  await atlas.wheel([600, 300], -300);
  await atlas.press("ArrowRight");
  await atlas.wheel([300, 400], 100);
  await watch.evaluate((watch) => void (watch.before = watch.pixels()));
  // Other colours leave nothing of the earlier frames.
  for (let turn = 0; turn < 2; turn++) await atlas.after(() => atlas.button("Dark colours").click());

  const { frames, holes, changed } = await watch.evaluate(({ frames, holes, before, pixels }) => {
    const changed = pixels().filter((value, at) => Math.abs(value - before[at]) > 8).length;
    return { frames, holes, changed };
  });
  expect(frames).toBeGreaterThan(5);
  expect({ holes, changed }).toEqual({ holes: 0, changed: 0 });
});
