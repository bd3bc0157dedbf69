import { expect } from "vitest";
import { PAPER } from "../../web/src/viewer/look/theme";
import { test } from "../harness";
import { markerOf, middle, overlaps } from "../harness/labels";
import { fields } from "../harness/networks";

test("countries show their names from afar, clear of all labels, and the names fade on the way in", async ({
  mapOf,
}) => {
  const atlas = await mapOf(fields());
  let seen = await atlas.seen();
  expect(seen.banners.map(({ text }) => text).sort()).toEqual(["BIOLOGY", "LAW", "MUSIC", "PHYSICS"]);

  const opacities = [];
  const lawIn = ({ banners }: typeof seen) => banners.find(({ text }) => text === "LAW");
  for (let name = lawIn(seen); name; name = lawIn(seen)) {
    expect(overlaps(seen)).toEqual([]);
    opacities.push(name.opacity);
    seen = await atlas.wheel(middle(name.box), -25);
  }
  expect(opacities).toEqual(opacities.toSorted((a, b) => b - a));
  expect(opacities.at(-1)).toBeLessThan(0.5);
});

test("the legend flies to a country and renames it", async ({ mapOf }) => {
  const atlas = await mapOf(fields());
  const home = await atlas.seen();
  await atlas.legend.getByText("Legend").click();
  await atlas.button("Rename Music").click();
  await atlas.page.keyboard.type("The Arts");
  const renamed = await atlas.press("Enter");
  expect(renamed.banners.map(({ text }) => text)).toContain("THE ARTS");
  expect(overlaps(renamed)).toEqual([]);

  const there = await atlas.after(() => atlas.legend.getByRole("button", { name: /^The Arts/ }).click());
  expect(there.scale).toBeGreaterThan(home.scale);
  const fromMusic = there.labels.filter(({ text }) => text.startsWith("Music"));
  expect(fromMusic.length).toBeGreaterThan(there.labels.length / 4);
});

test("types have markers of their own colour, and the legend filters by them", async ({ mapOf }) => {
  const atlas = await mapOf(fields());
  const isCourse = (place: number) => (place % 150) % 3 === 0;
  for (const label of (await atlas.seen()).labels) {
    const { place } = label;
    expect(await atlas.colourAt(markerOf(label))).toBe(PAPER.categories[isCourse(place) ? 1 : 0]);
  }

  await atlas.legend.getByText("Legend").click();
  const shapes = await atlas.legend
    .locator("fieldset path")
    .evaluateAll((paths) => paths.map((path) => path.getAttribute("d")));
  expect(new Set(shapes).size).toBe(2);
  const { labels, dots } = await atlas.after(() =>
    atlas.legend.getByRole("checkbox", { name: /paper/ }).uncheck(),
  );
  expect(labels.length).toBeGreaterThan(0);
  expect([...labels.map(({ place }) => place), ...dots].every(isCourse)).toBe(true);
});

test("places can be coloured by a number, in ranges", async ({ mapOf }) => {
  const atlas = await mapOf(fields());
  await atlas.legend.getByText("Legend").click();
  const seen = await atlas.after(() => atlas.page.getByLabel("Colour by").selectOption("year"));

  const ranges = atlas.legend.getByRole("group", { name: "year" }).locator("label bdi");
  expect(await ranges.allInnerTexts()).toEqual([
    "1900 to 1929",
    "1930 to 1959",
    "1960 to 1989",
    "1990 to 2019",
    "2020 to 2049",
  ]);
  const earliest = seen.labels.filter(({ place }) => place % 150 === 0)[0];
  expect(await atlas.colourAt(markerOf(earliest))).toBe(PAPER.ramp[0]);
});

test("a measure is added from the options, shows like any attribute, and stays in the address", async ({
  mapOf,
}) => {
  const atlas = await mapOf({ name: "line.csv", text: "source,target\nAnn,Bo\nBo,Cy\nCy,Di" });
  await atlas.button("Options").click();
  await atlas.page.getByRole("checkbox", { name: "Betweenness" }).check();
  await atlas.button("Lay out again").click();
  await atlas.page.waitForURL(/measure=betweenness/);
  await atlas.page.reload();
  await atlas.mapOf("line.csv");
  await atlas.search("Bo");
  expect(await atlas.details.innerText()).toMatch(/betweenness\s+0\.6667/);
  await atlas.legend.getByText("Legend").click();
  expect(await atlas.legend.getByLabel("Colour by").innerText()).toContain("Betweenness");
});
