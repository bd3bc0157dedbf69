import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { exported } from "../harness/exported";
import { overlaps, pointAt, texts } from "../harness/labels";
import { DISHES } from "../harness/networks";

const POSTER = { fragment: "layout=districts&unimportant=Salt&duplicate_above=0" };

const layoutMenu = ({ page }: AtlasPage) => page.getByRole("combobox", { name: "Layout" });
const caption = ({ page }: AtlasPage) => page.locator("#caption-size").innerText();

async function layOut(atlas: AtlasPage, action: () => Promise<unknown>) {
  const before = await atlas.page.evaluateHandle(() => window.lastDrawing?.scene);
  await action();
  await atlas.page.waitForFunction((before) => window.lastDrawing?.scene !== before, before);
  return atlas.seen();
}

test("a saved page switches its layout and keeps the selection, and Back returns", async ({
  newTab,
  build,
}) => {
  const atlas = await newTab({ offline: true, reducedMotion: "reduce" });
  await atlas.visit(pathToFileURL(await build(DISHES, "dishes.html")).href);
  await atlas.search("Rice");

  const seen = await layOut(atlas, () => layoutMenu(atlas).selectOption("Districts"));
  expect(await caption(atlas)).toMatch(/^14 nodes in \d+ places · 3 districts$/);
  expect(await atlas.details.innerText()).toContain("2 copies in 2 districts");
  expect(await atlas.details.innerText()).not.toMatch(/level|country/i);
  expect(overlaps(seen)).toEqual([]);
  expect(atlas.page.url()).toContain("layout=districts");

  await layOut(atlas, () => atlas.page.goBack());
  expect(await layoutMenu(atlas).inputValue()).toBe("atlas");
  expect(await caption(atlas)).toMatch(/^14 places/);
});

test("the options are those of the layout, and the address keeps them", async ({ mapOf }) => {
  const atlas = await mapOf(DISHES, POSTER);
  expect(texts(await atlas.seen())).toContain("Salt");
  await atlas.button("Options").click();
  await atlas.page.getByLabel("Shape (W:H)").fill("2:1");
  expect(await atlas.page.getByLabel("Most roads at a place").count()).toBe(0);
  await atlas.page.getByLabel("Unimportant nodes").selectOption("Hidden");
  await layOut(atlas, () => atlas.button("Lay out again").click());

  await atlas.page.reload();
  expect(texts(await atlas.seen())).not.toContain("Salt");
  const [x0, y0, x1, y1] = await atlas.page.evaluate(() => window.lastDrawing?.scene.frame ?? [0, 0, 0, 0]);
  expect((x1 - x0) / (y1 - y0)).toBeCloseTo(2, 1);
});

test("selecting a node ties its copies, and ties that are kept outlast the selection", async ({ mapOf }) => {
  const atlas = await mapOf(DISHES, POSTER);
  const selected = await atlas.click(pointAt(await atlas.seen(), "Salt"));
  expect(selected.ties).toEqual([{ lane: 0, copies: 5 }]);
  await atlas.after(() => atlas.button("Keep the copies tied").click());
  const closed = await atlas.press("Escape");
  await atlas.page.keyboard.down("Shift");
  await atlas.click(pointAt(closed, "Rice"));
  await atlas.page.keyboard.up("Shift");

  await atlas.page.reload();
  expect((await atlas.seen()).ties).toEqual([
    { lane: 1, copies: 5 },
    { lane: 2, copies: 2 },
  ]);
  const picture = await readFile(await exported(atlas, "svg"), "utf8");
  for (const part of ['label="Ties"', 'stroke="#d7191c"', 'stroke="#00937a"'])
    expect(picture).toContain(part);
  expect((await atlas.after(() => atlas.button("Untie Salt").click())).ties).toEqual([
    { lane: 2, copies: 2 },
  ]);
});

test("a route hops between copies, and avoids unimportant nodes until told not to", async ({ mapOf }) => {
  const atlas = await mapOf(DISHES, { fragment: `${POSTER.fragment}&from=Pizza&to=Sushi` });
  const stops = () =>
    atlas.details.getByRole("list", { name: "Steps" }).locator("button bdi").allInnerTexts();
  expect(await stops()).toEqual(["Pizza", "Cheese", "Risotto", "Rice", "Rice", "Sushi"]);
  expect((await atlas.seen()).lines.map(({ isRoad }) => isRoad)).toEqual([true, true, true, false, true]);

  await atlas.after(() => atlas.page.getByLabel("Avoid unimportant nodes").uncheck());
  expect(await stops()).toEqual(["Pizza", "Salt", "Salt", "Sushi"]);
});

test("the metabolism sample opens as districts", async ({ newTab, site }) => {
  const atlas = await newTab();
  await atlas.visit(`${site}#sample=metabolism`);
  expect(await layoutMenu(atlas).inputValue()).toBe("districts");
  expect(await caption(atlas)).toContain("9 districts");
});
