import { expect } from "vitest";
import { CLICK_PAUSE } from "../../web/src/viewer/input/clicks";
import { type Box, meets } from "../../web/src/viewer/scene";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { markerOf, middle, overlaps } from "../harness/labels";
import { FERRIES, realm, type TextFile, towns } from "../harness/networks";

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
    .locator("#toolbar, #caption, .finder, .legend, .overview, .zoom, .introduction")
    .evaluateAll((panels) =>
      panels.map((panel): Box => {
        const { left, top, right, bottom } = panel.getBoundingClientRect();
        return [left, top, right, bottom];
      }),
    );
  expect(panels).toHaveLength(7);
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

test("every place is there from afar, and a click on a name opens its country and no dot under it", async ({
  mapOf,
}) => {
  const atlas = await mapOf(towns(3000));
  const { labels, dots, banners } = await atlas.seen();
  expect(labels.length + dots.length).toBe(3000);
  expect(labels.every(({ placement }) => placement)).toBe(true);
  for (const { box, text } of banners.filter(({ box }) => box[0] > 400).slice(0, 3)) {
    await atlas.click(middle(box));
    const title = await atlas.details.getByRole("heading", { level: 2 }).innerText();
    expect(title.toUpperCase()).toBe(text.replaceAll("\n", " "));
  }
});

test("a place that is clicked comes out from under the panel, with its strongest neighbours labelled", async ({
  mapOf,
}) => {
  const atlas = await mapOf(towns(3000));
  const { labels } = await atlas.wheel([640, 400], -200);
  const [label] = labels.filter(({ box }) => box[0] > 60 && box[2] < 300 && box[1] > 150 && box[3] < 500);
  await atlas.click(markerOf(label));
  // The land that has come under the pointer meanwhile must not take the place's selection over.
  await atlas.page.waitForTimeout(2 * CLICK_PAUSE);
  const [seen, panel] = [await atlas.seen(), await atlas.details.boundingBox()];
  const [chief] = seen.callouts.filter(({ isChief }) => isChief);
  expect(chief.place).toBe(label.place);
  expect(markerOf(chief)[0]).toBeGreaterThan(Number(panel?.x) + Number(panel?.width));
  expect(seen.callouts.length).toBeGreaterThan(Math.min(seen.lines.length, 3));
  expect(overlaps(seen)).toEqual([]);
});

test("a line says how to read the map until it is dismissed, and the legend starts with its key", async ({
  mapOf,
}) => {
  const atlas = await mapOf(realm());
  const hint = atlas.page.getByRole("complementary", { name: "How to read the map" });
  expect(await hint.innerText()).toBe(
    "Each place is a node, each road a link, and each country a value of “cluster”.",
  );
  await atlas.button("Hide this hint").click();
  await atlas.page.reload();
  await atlas.seen();
  expect(await hint.isVisible()).toBe(false);
  await atlas.legend.getByText("Legend").click();
  expect(await atlas.legend.innerText()).toMatch(
    /^Legend\s+Places\s+Towns[^]*Lines[^]*Colour by[^]*Countries/,
  );
});

const LONDONS: TextFile = {
  name: "londons.dot",
  text: 'graph { LHR [label="London"]; LGW [label="London"]; CDG [label="Paris"]; LHR -- CDG -- LGW }',
};

test("namesakes are told apart in the search and among neighbours", async ({ mapOf }) => {
  const atlas = await mapOf(LONDONS);
  await atlas.page.getByRole("combobox", { name: "Search the map" }).fill("london");
  const options = atlas.page.getByRole("listbox", { name: "Results" }).locator("bdi");
  await expect
    .poll(async () => (await options.allInnerTexts()).slice(0, 2).sort())
    .toEqual(["London (LGW)", "London (LHR)"]);
  await atlas.search("Paris");
  const neighbours = await atlas.details
    .getByRole("list", { name: /^Neighbours/ })
    .locator("bdi")
    .allInnerTexts();
  expect(neighbours.sort()).toEqual(["London (LGW)", "London (LHR)"]);
});

test("on a phone the controls take one row, and the map fills the screen", async ({ mapOf }) => {
  const atlas = await mapOf(towns(3000), { viewport: { width: 390, height: 800 }, hasTouch: true });
  const controls = await Promise.all(
    [".finder", ".legend", "#menu"].map((part) => atlas.page.locator(part).boundingBox()),
  );
  expect(controls.map((box) => [box?.y, box?.height])).toEqual(Array(3).fill([12, 44]));
  expect(await atlas.page.locator("#toolbar").isVisible()).toBe(false);
  const frame = await atlas.page.evaluate(() => window.lastDrawing?.scene.frame ?? []);
  expect((frame[3] - frame[1]) * (await atlas.seen()).scale).toBeGreaterThan(600);

  await atlas.button("Menu").click();
  await atlas.button("Export").click();
  await atlas.page.getByRole("dialog").waitFor();
  expect(await atlas.page.locator("#toolbar").isVisible()).toBe(false);
});
