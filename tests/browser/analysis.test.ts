import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { downloaded, exported } from "../harness/exported";
import { overlaps, pointAt, texts } from "../harness/labels";
import { chain, type TextFile, towns } from "../harness/networks";

/** A tree in which each of 121 clerks has the next three under them, and a year that counts up from 1900. */
const FIRM: TextFile = {
  name: "firm.json",
  text: JSON.stringify({
    nodes: Array.from({ length: 121 }, (_, id) => ({ id, label: `Clerk ${id}`, year: 1900 + id })),
    links: Array.from({ length: 120 }, (_, index) => ({ source: Math.floor(index / 3), target: index + 1 })),
  }),
};

const listed = ({ table }: AtlasPage) => table.locator("tbody th").allInnerTexts();
const heading = ({ table }: AtlasPage) => table.getByRole("heading").innerText();
const clerks = (...numbers: number[]) => numbers.map((number) => `Clerk ${number}`);

test("from a network to a titled figure and its table, which a colleague opens as they were", async ({
  mapOf,
  newTab,
}) => {
  const atlas = await mapOf(FIRM);
  const { page, legend, table } = atlas;
  await atlas.button("Table").click();
  await table.getByLabel("Rank by").selectOption("betweenness");
  await table.getByRole("columnheader", { name: "betweenness" }).waitFor();
  const brokers = (await listed(atlas)).slice(0, 10);
  expect(new Set(brokers.slice(0, 4))).toEqual(new Set(clerks(0, 1, 2, 3)));
  expect(brokers.slice(4).every((name) => clerks(4, 5, 6, 7, 8, 9, 10, 11, 12).includes(name))).toBe(true);

  await legend.getByText("Legend").click();
  const sized = await atlas.after(() => legend.getByLabel("Size by").selectOption("betweenness"));
  expect([sized.discs[0], overlaps(sized)]).toEqual([0, []]);

  await legend.getByLabel("Filter by").selectOption("year");
  await legend.getByRole("slider", { name: "To year" }).press("ArrowLeft");
  await expect
    .poll(() => legend.getByRole("textbox", { name: "Filter on year" }).inputValue())
    .toBe("year = 1900..2019");
  await expect.poll(() => heading(atlas)).toBe("120 places that match");
  await legend.getByRole("textbox", { name: "Filter on year" }).fill("year = 1900..1914");
  await page.keyboard.press("Enter");
  await expect.poll(() => heading(atlas)).toBe("15 places that match");

  await atlas.search("Clerk 4");
  await atlas.button("2 steps around").click();
  await expect.poll(() => heading(atlas)).toBe("A set of 7 places, filtered");
  const set = clerks(0, 1, 4, 5, 6, 13, 14);
  expect(new Set(await listed(atlas))).toEqual(new Set(set));

  expect(await legend.getByRole("list", { name: "In blue" }).innerText()).toContain("6 links within it");

  const picture = await readFile(await exported(atlas, "svg", { title: "Around <Clerk 4>" }), "utf8");
  for (const text of [
    "Around &lt;Clerk 4&gt;",
    "betweenness",
    "15 of 121 nodes: year = 1900..1914",
    "Clerk 4",
  ])
    expect(picture).toContain(`>${text}</text>`);
  expect(picture).not.toContain("Clerk 15");
  const rows = (await readFile(await downloaded(page, "Save as CSV"), "utf8")).trim().split("\r\n");
  expect(rows.slice(1).map((row) => row.split(",")[0])).toEqual(await listed(atlas));

  const seen = await atlas.seen();
  const saved = await exported(atlas, "html", { isWhole: true });
  const colleague = await newTab({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" });
  await Promise.all([colleague.visit(pathToFileURL(saved).href), page.reload()]);
  for (const other of [colleague, atlas]) {
    await expect.poll(() => heading(other)).toBe("A set of 7 places, filtered");
    await expect.poll(async () => texts(await other.seen()).sort()).toEqual(texts(seen).sort());
    expect((await other.seen()).scale).toBeCloseTo(seen.scale);
    expect(await other.page.locator("h1").innerText()).toBe("Around <Clerk 4>");
  }
});

test("a set comes from Shift-clicks, a lasso, a search or a country, and can be mapped alone", async ({
  mapOf,
}) => {
  const atlas = await mapOf(chain(["Ash", "Birch", "Cedar", "Red oak", "White oak"]));
  const { page } = atlas;
  const seen = await atlas.seen();
  const expectSet = (...names: string[]) =>
    expect.poll(async () => (await listed(atlas)).sort()).toEqual(names);
  await page.keyboard.down("Shift");
  const [x, y] = pointAt(seen, "Birch");
  await page.mouse.move(x - 20, y - 12);
  await page.mouse.down();
  for (const [right, down] of [
    [20, -12],
    [20, 12],
    [-20, 12],
  ])
    await page.mouse.move(x + right, y + down);
  await page.mouse.up();
  await expectSet("Birch");
  const highest = seen.labels
    .filter(({ text }) => text !== "Birch")
    .sort((a, b) => a.box[1] - b.box[1])[0].text;
  await page.mouse.click(...pointAt(seen, highest));
  await page.keyboard.up("Shift");
  await expectSet(...["Birch", highest].sort());

  await page.getByRole("combobox", { name: "Search the map" }).fill("oak");
  await page.getByRole("option", { name: "All 2 places" }).click();
  await expectSet("Red oak", "White oak");
  await page.goBack();
  await expectSet(...["Birch", highest].sort());

  await atlas.legend.getByText("Legend").click();
  const country = atlas.legend.locator(".countries .row").first();
  const size = await country.locator("small").innerText();
  await country.click();
  await atlas.button("List them in a table").click();
  await expect.poll(() => heading(atlas)).toBe(`A set of ${size} places`);

  await page.getByRole("combobox", { name: "Search the map" }).fill("oak");
  await page.getByRole("option", { name: "All 2 places" }).click();
  await expectSet("Red oak", "White oak");
  await atlas.button("Map alone").click();
  expect(texts(await atlas.mapOf("2 places of chain.json")).sort()).toEqual(["Red oak", "White oak"]);
});

test("a wrong filter is an error, and a measure can be cancelled, and both leave the map as it was", async ({
  mapOf,
}) => {
  const atlas = await mapOf(towns(40), { fragment: "where=degre>1" });
  const { page, legend } = atlas;
  await expect.poll(() => page.getByRole("alert").innerText()).toContain('did you mean "degree"');
  await atlas.button("Dismiss").click();

  // However quick the worker is, this comes first.
  await page.locator(".measuring").evaluate((card: HTMLElement) => {
    const cancelling = new MutationObserver(() => {
      card.querySelector("button")?.click();
      cancelling.disconnect();
    });
    cancelling.observe(card, { attributes: true });
  });
  await legend.getByText("Legend").click();
  await legend.getByLabel("Size by").selectOption("closeness");
  await expect.poll(() => legend.getByLabel("Size by").inputValue()).toBe("");
  expect((await atlas.seen()).discs).toEqual([]);
  expect(
    (await atlas.after(() => legend.getByLabel("Size by").selectOption("closeness"))).discs,
  ).toHaveLength(40);
});
