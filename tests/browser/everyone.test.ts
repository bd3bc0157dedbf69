import { expect } from "vitest";
import { NIGHT, PAPER } from "../../web/src/viewer/look/theme";
import { test } from "../harness";
import { violations } from "../harness/axe";
import { chain, FERRIES, fields } from "../harness/networks";

const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true };

test.for(["labelled", "split"])(
  "axe finds nothing wrong with the tools of a %s figure",
  async (layout, { mapOf }) => {
    expect(await violations(await mapOf(FERRIES, { ...PHONE, fragment: `layout=${layout}` }))).toEqual([]);
  },
);

test.for([{ colorScheme: "light" }, { colorScheme: "dark" }, PHONE] as const)(
  "axe finds nothing wrong with %j",
  async (options, { mapOf }) => {
    const atlas = await mapOf(fields(), {
      ...options,
      fragment: "colour=year&size=year&where=year<2000&table=yes",
    });
    await atlas.legend.getByText("Legend").click();
    expect(await violations(atlas)).toEqual([]);
    if (options === PHONE) await atlas.button("Menu").click();
    await atlas.button("Options").click();
    await atlas.page.getByRole("dialog").waitFor();
    expect(await violations(atlas)).toEqual([]);
    await atlas.button("Cancel").click();
    await atlas.page.getByRole("combobox", { name: "Search the map" }).fill("law 1");
    await atlas.page.getByRole("listbox").waitFor();
    expect(await violations(atlas)).toEqual([]);
    await atlas.press("Enter");
    expect(await violations(atlas)).toEqual([]);
    await atlas.after(() => atlas.button("Route from here").click());
    await atlas.search("Music 9", "To");
    expect(await violations(atlas)).toEqual([]);
  },
);

test("the keyboard alone searches, walks to a neighbour and finds a route, and each step is announced", async ({
  mapOf,
}) => {
  const atlas = await mapOf(FERRIES);
  const { keyboard } = atlas.page;
  await keyboard.press("/");
  await keyboard.type("oslo");
  await atlas.press("Enter");
  expect(await atlas.announcement()).toBe("Oslo, level 1, in Norway, 3 neighbours");

  await keyboard.press("ArrowDown");
  await atlas.press("Enter");
  expect(await atlas.announcement()).toBe("Bergen, level 1, in Norway, 2 neighbours");

  await keyboard.press("Tab");
  await keyboard.press("Tab");
  await atlas.press("Enter");
  await keyboard.type("hull");
  await atlas.press("Enter");
  expect(await atlas.announcement()).toBe("Route from Bergen to Hull: 2 steps");

  await atlas.press("Escape");
  expect((await atlas.press("Enter")).callouts.filter(({ isChief }) => isChief)).toHaveLength(1);
});

test("the map is dark where the system is, and the button overrides that", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES, { colorScheme: "dark" });
  expect(await atlas.colourAt([2, 400])).toBe(NIGHT.sea);
  await atlas.after(() => atlas.button("Dark colours").click());
  expect(await atlas.colourAt([2, 400])).toBe(PAPER.sea);
});

test.for([
  ["reduce", false],
  ["no-preference", true],
] as const)(
  "with a motion preference of %s, flights pass through other views: %s",
  async ([reducedMotion, passes], { mapOf }) => {
    const atlas = await mapOf(fields(), { reducedMotion });
    const scales = await atlas.page.evaluateHandle(() => {
      const seen = new Set([window.lastDrawing?.camera.scale]);
      addEventListener("netatlas-draw", ({ detail }) => seen.add(detail.camera.scale));
      return seen;
    });
    await atlas.search("Law 149");
    expect(await scales.evaluate((seen) => seen.size > 2)).toBe(passes);
  },
);

test("on a phone everything fits the width, and the chosen place shows above the details", async ({
  mapOf,
}) => {
  const atlas = await mapOf(fields(), PHONE);
  for (const card of await atlas.page.locator(".card:visible").all()) {
    const box = await card.boundingBox();
    expect(box && box.x >= 0 && box.x + box.width <= PHONE.viewport.width).toBe(true);
  }
  const [{ box }] = (await atlas.search("Law 149")).callouts;
  expect(box[1]).toBeGreaterThan(60);
  expect(box[3]).toBeLessThan((await atlas.details.boundingBox())?.y ?? 0);
});

test("Chinese, Arabic, Hindi and emoji stay inside their boxes without being squeezed", async ({ mapOf }) => {
  const labels = ["北京大学图书馆", "جامعة القاهرة (مصر)", "दिल्ली विश्वविद्यालय", "👩‍👩‍👧 🗺️ 🇳🇴", "Ελλάδα Россия"];
  const atlas = await mapOf(chain(labels));
  const drawn = await atlas.page.evaluateHandle(() => {
    const calls: { text: string; ink: number[]; direction: string }[] = [];
    // A label is set around the origin of a canvas of its own, and copied from there to the middle of its box.
    OffscreenCanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      const size = this.measureText(text);
      const [left, right] = [x - size.actualBoundingBoxLeft, x + size.actualBoundingBoxRight];
      const [top, bottom] = [y - size.actualBoundingBoxAscent, y + size.actualBoundingBoxDescent];
      calls.push({ text, ink: [left, top, right, bottom], direction: this.direction });
    };
    return calls;
  });
  const seen = await atlas.after(() => atlas.button("Dark colours").click());

  expect(seen.labels).toHaveLength(labels.length);
  const calls = await drawn.jsonValue();
  for (const { text, box } of seen.labels) {
    for (const line of text.split("\n")) {
      const call = calls.findLast((call) => call.text === line);
      expect.assert(call);
      const reach = [(box[2] - box[0]) / 2, (box[3] - box[1]) / 2];
      const room = call.ink.map((at, side) => reach[side % 2] - Math.abs(at));
      // Ink that ends exactly on the edge may be off by a rounding error.
      expect(Math.min(...room), line).toBeGreaterThan(-1e-9);
      expect(call.direction).toBe(text.includes("مصر") ? "rtl" : "ltr");
    }
  }
});
