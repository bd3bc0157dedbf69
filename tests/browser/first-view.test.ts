import { expect } from "vitest";
import { type Box, meets } from "../../web/src/viewer/scene";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { FERRIES, towns } from "../harness/networks";

/** The names and the points of coasts and borders that lie under a panel or off the screen. */
async function hidden(atlas: AtlasPage): Promise<Box[]> {
  const { banners, labels, width, height } = await atlas.seen();
  const land = await atlas.page.evaluate(() => {
    if (!window.lastDrawing) throw new Error("Nothing is drawn.");
    const { scene, camera } = window.lastDrawing;
    const [{ coordinates }] = scene.layers.filter(({ name }) => name === "land");
    return Array.from({ length: coordinates.length / 2 }, (_, point) =>
      camera.boxAround(coordinates[2 * point], coordinates[2 * point + 1], 0, 0),
    );
  });
  const panels = await atlas.page
    .locator("#toolbar, #caption, .finder, .legend, .overview, .zoom")
    .evaluateAll((panels) =>
      panels.map((panel): Box => {
        const { left, top, right, bottom } = panel.getBoundingClientRect();
        return [left, top, right, bottom];
      }),
    );
  expect(panels).toHaveLength(6);
  expect(banners.length).toBeGreaterThan(3);
  return [...land, ...[...banners, ...labels].map(({ box }) => box)].filter(
    (box) => panels.some((panel) => meets(box, panel)) || !meets(box, [0, 0, width, height]),
  );
}

test("the first view has a place in every country, and hides nothing under a panel", async ({
  newTab,
  site,
}) => {
  const atlas = await newTab({ viewport: { width: 1280, height: 800 } });
  await atlas.visit(site);
  expect(await hidden(atlas)).toEqual([]);
  const blank = await atlas.page.evaluate(() => {
    if (!window.lastDrawing) throw new Error("Nothing is drawn.");
    const { scene, labels } = window.lastDrawing;
    const shown = new Set(labels.map(({ place }) => scene.places.region[place]));
    return scene.regions.filter(({ size }, region) => size > 10 && !shown.has(region));
  });
  expect(blank).toEqual([]);
});

test("nor does that of a large map, which follows a peek", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  await atlas.open(towns(10_000));
  await expect.poll(() => hidden(atlas)).toEqual([]);
});
