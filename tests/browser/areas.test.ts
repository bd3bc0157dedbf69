import axe from "axe-core";
import { afterAll, expect } from "vitest";
import { test } from "../harness";
import type { AtlasPage, Point, Seen } from "../harness/atlas-page";
import { overlaps, texts } from "../harness/labels";
import { realm } from "../harness/networks";
import { tiledSite } from "../harness/tiled-site";

const site = await tiledSite(realm(), "--links", "all");
afterAll(() => site.close());

const names = ({ banners }: Seen) => banners.map(({ text }) => text);
const title = (atlas: AtlasPage) => atlas.details.getByRole("heading", { level: 2 }).innerText();
const list = (atlas: AtlasPage, name: string) => atlas.details.getByRole("list", { name });
const zoomIn = (atlas: AtlasPage) => atlas.after(() => atlas.page.getByRole("application").press("+"));

function nameAt({ banners }: Seen, name: string): Point {
  const [left, top, right, bottom] = banners.find(({ text }) => text === name)?.box ?? [];
  return [(Number(left) + Number(right)) / 2, (Number(top) + Number(bottom)) / 2];
}

/** How many rows of a layer the last frame drew. */
function drawn({ page }: AtlasPage, layer: string): Promise<number> {
  return page.evaluate((layer) => {
    const display = window.lastDrawing;
    const sources = display ? [display, ...(display.pieces ?? [])] : [];
    return sources.flatMap(({ shapes }) => shapes(layer).flatMap(({ rows }) => rows)).length;
  }, layer);
}

async function violations({ page }: AtlasPage) {
  await page.evaluate(axe.source);
  return (await page.evaluate<axe.AxeResults>("axe.run()")).violations;
}

/** The same holds in the app and on a site. */
const inBoth = test
  .extend<{ open: (where: string) => Promise<AtlasPage> }>({
    async open({ mapOf, newTab }, use) {
      await use(async (where) => {
        if (where === "the app") return mapOf(realm());
        const atlas = await newTab({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce" });
        await atlas.visit(site.url);
        return atlas;
      });
    },
  })
  .for(["the app", "a site"]);

inBoth(
  "in %s, a country's name opens what it is, and the keyboard leads on to its links",
  async (where, { open }) => {
    const atlas = await open(where);
    await atlas.click(nameAt(await atlas.seen(), "AVALON"));
    await expect.poll(() => title(atlas)).toBe("Avalon");
    expect(await atlas.details.innerText()).toMatch(
      /240 places, 33% of the map[^]*crop\s+apples: 75% \(elsewhere 0%\)/,
    );
    expect(await list(atlas, "Provinces").locator("bdi").allInnerTexts()).toEqual([
      "Elmshire",
      "Fernshire",
      "Gorseshire",
    ]);
    expect(await list(atlas, "Places that carry").innerText()).toMatch(
      /^Farm E0\s+56%\s+Farm F1\s+31%\s+Farm G70\s+13%$/,
    );
    await expect.poll(() => drawn(atlas, "markedAreas")).toBeGreaterThan(0);
    expect(await violations(atlas)).toEqual([]);

    await list(atlas, "Most linked to").getByRole("button").press("Enter");
    await expect.poll(() => title(atlas)).toBe("Avalon – Borduria");
    expect(await atlas.details.innerText()).toMatch(/3 links, strength 16[^]*Farm E0 – Farm H0\s+strength 9/);
    expect(await violations(atlas)).toEqual([]);
    await atlas.page.reload();
    await atlas.details.getByRole("button", { name: /Farm G70 –/ }).press("Enter");
    await expect.poll(() => atlas.details.innerText()).toMatch(/Farm G70 – Farm J70\s+Kind\s+Not a road/);
  },
);

inBoth(
  "in %s, search finds a province, whose name has taken over from the country's",
  async (where, { open }) => {
    const atlas = await open(where);
    expect(names(await atlas.seen()).sort()).toEqual(["AVALON", "BORDURIA", "CARPANIA"]);
    await atlas.search("ivysh");
    await expect
      .poll(() => atlas.details.innerText())
      .toMatch(/Ivyshire\s+Country\s+Borduria\s+Size\s+80 places/);
    await zoomIn(atlas);
    await expect.poll(async () => names(await atlas.seen())).toContain("IVYSHIRE");
    expect(overlaps(await atlas.seen())).toEqual([]);
    await atlas.details
      .getByRole("button", { name: /^Farm I0/ })
      .first()
      .click();
    await expect.poll(() => atlas.details.innerText()).toMatch(/Country\s+Borduria\s+Province\s+Ivyshire/);
  },
);

inBoth(
  "in %s, corridors show for the selected area, and a click on one lists its links",
  async (where, { open }) => {
    const atlas = await open(where);
    expect(await drawn(atlas, "markedCorridors")).toBe(0);
    const name = nameAt(await atlas.seen(), "AVALON");
    await atlas.click(name);
    await expect.poll(() => drawn(atlas, "markedCorridors")).toBeGreaterThan(0);
    const points = await atlas.page.evaluate(() => {
      const { camera, shapes, pieces } = window.lastDrawing ?? {};
      const all = (pieces ?? [{ shapes }]).flatMap(({ shapes }) => shapes?.("markedCorridors") ?? []);
      return all
        .filter(({ batch }) => batch.breadth === 1)
        .flatMap(({ layer: { coordinates, ends }, rows: [row] }) =>
          Array.from({ length: (ends[row] - (ends[row - 1] ?? 0)) / 2 }, (_, index): Point => {
            const at = (ends[row - 1] ?? 0) + 2 * index;
            return [camera?.screenX(coordinates[at]) ?? 0, camera?.screenY(coordinates[at + 1]) ?? 0];
          }),
        );
    });
    // Labels and roads lie over parts of it.
    const isFree = (point: Point) =>
      atlas.page.evaluate(([x, y]) => {
        const { scene, camera, dots = [], labels = [] } = window.lastDrawing ?? {};
        const away = (place: number) =>
          Math.hypot(
            Number(camera?.screenX(Number(scene?.places.x[place]))) - x,
            Number(camera?.screenY(Number(scene?.places.y[place]))) - y,
          );
        return [...dots, ...labels.map(({ place }) => place)].every((place) => away(place) > 8);
      }, point);
    for (const point of points.filter(([x]) => x > 370)) {
      if (!(await isFree(point))) continue;
      await atlas.click(point);
      if (atlas.page.url().includes("corridor=")) break;
      await atlas.after(() => atlas.page.goBack());
    }
    expect((await title(atlas)).split(" – ").sort()).toEqual(["Avalon", "Borduria"]);
    expect(await list(atlas, "Links").getByRole("button").count()).toBe(3);
  },
);

inBoth(
  "in %s, the switch sets how many links show, and the caption and the legend say so",
  async (where, { open }) => {
    const atlas = await open(where);
    await atlas.search("Farm G70");
    await atlas.press("Escape");
    await atlas.press("+");
    await atlas.legend.getByText("Legend").click();
    const choose = async (links: string) => {
      await atlas.legend.getByLabel("Links").selectOption(links);
      await atlas.seen();
    };
    const caption = () => atlas.page.locator("#caption-links").innerText();
    await choose("none");
    await expect.poll(caption).toBe("719 of 1,082 links drawn as you zoom in");
    expect([await drawn(atlas, "lanes"), await drawn(atlas, "stubs")]).toEqual([0, 0]);
    await choose("all");
    await expect.poll(caption).toBe("1,082 links, all drawn as you zoom in");
    await expect.poll(() => drawn(atlas, "stubs")).toBeGreaterThan(0);
    expect(await atlas.legend.getByRole("list", { name: "Lines" }).innerText()).toMatch(
      /Highway[^]*Corridor[^]*Lane[^]*Stubs[^]*province/,
    );
    expect(await violations(atlas)).toEqual([]);
    await choose("near");
    await atlas.page.reload();
    await expect.poll(() => drawn(atlas, "lanes")).toBeGreaterThan(10);
    expect(await drawn(atlas, "stubs")).toBe(0);
  },
);

test("a province is renamed from its details", async ({ mapOf }) => {
  const atlas = await mapOf(realm());
  await atlas.search("Kelpshire");
  await atlas.button("Rename").press("Enter");
  await atlas.page.keyboard.type("The Coast");
  await atlas.page.keyboard.press("Enter");
  await expect.poll(() => title(atlas)).toBe("The Coast");
  await zoomIn(atlas);
  await expect.poll(async () => names(await atlas.seen())).toContain("THE COAST");
});

test("a click on the land opens its area, unless it clears a selection or is one of several", async ({
  mapOf,
}) => {
  const atlas = await mapOf({
    name: "two.dot",
    text: "graph { a [cluster=Avalon]; b [cluster=Avalon]; a -- b }",
  });
  const { box } = (await atlas.seen()).labels[0];
  const beside: Point = [box[0] - 9, box[1] - 9];
  await atlas.click(beside);
  expect(await title(atlas)).toBe("Avalon");
  for (const clickCount of [1, 2, 3]) {
    await atlas.click(beside, clickCount);
    expect(await atlas.details.isVisible(), `after ${clickCount} clicks`).toBe(false);
  }
});

test("a selection takes no label and no name off the map", async ({ mapOf }) => {
  const atlas = await mapOf(realm());
  await atlas.page.waitForURL(/at=/);
  const before = await atlas.seen();
  const after = await atlas.after(() => atlas.page.evaluate(() => (location.hash += "&node=E1")));
  expect([after.callouts.length > 0, names(after)]).toEqual([true, names(before)]);
  expect([...texts(after), ...after.callouts.map(({ text }) => text)]).toEqual(
    expect.arrayContaining(texts(before)),
  );
});

test("a route is framed in the room between the details and the open legend", async ({ mapOf }) => {
  const atlas = await mapOf(realm());
  await atlas.legend.getByText("Legend").click();
  await atlas.search("Farm E79");
  await atlas.button("Route from here").click();
  const { callouts } = await atlas.search("Farm M79", "To");
  const [left, right] = await Promise.all([atlas.details.boundingBox(), atlas.legend.boundingBox()]);
  expect(callouts.map(({ text }) => text)).toEqual(expect.arrayContaining(["Farm E79", "Farm M79"]));
  for (const { box } of callouts.filter(({ isChief }) => isChief)) {
    expect(box[0]).toBeGreaterThan(Number(left?.x) + Number(left?.width));
    expect(box[2]).toBeLessThan(Number(right?.x));
  }
});

test("on a screen as small as a notebook's cell, the countries are still named", async ({ mapOf }) => {
  const atlas = await mapOf(realm(), { viewport: { width: 700, height: 460 } });
  expect(names(await atlas.seen()).sort()).toEqual(["AVALON", "BORDURIA", "CARPANIA"]);
});
