import { expect } from "vitest";
import { test } from "../harness";
import { overlaps, pointAt, texts } from "../harness/labels";
import { chain, FERRIES, fields } from "../harness/networks";

test("results come as one types, and choosing one flies to where its label shows", async ({ mapOf }) => {
  const atlas = await mapOf(fields());
  const home = await atlas.seen();
  const number =
    [149, 148, 147].find((number) => !texts(home).includes(`Biology ${number}`)) ?? expect.unreachable();

  await atlas.page.getByRole("combobox", { name: "Search the map" }).pressSequentially("BOILOGY 14");
  const options = atlas.page.getByRole("listbox").getByRole("option");
  await expect.poll(() => options.first().innerText()).toMatch(/^Biology 14\b/);
  await atlas.search(`bíology ${number}`);
  const there = await atlas.after(() => atlas.button("Close").click());
  expect(there.scale).toBeGreaterThan(home.scale);
  expect(there.labels.map(({ text }) => text)).toContain(`Biology ${number}`);
});

test("a match in an attribute is shown, and no match is said", async ({ mapOf }) => {
  const { page } = await mapOf(fields());
  const box = page.getByRole("combobox", { name: "Search the map" });
  await box.fill("k2x77");
  await expect
    .poll(() => page.getByRole("listbox").getByRole("option").first().innerText())
    .toMatch(/Music 77\s+code: k2x77/);
  await box.fill("zeppelin");
  await expect.poll(() => page.getByText("No place matches.").isVisible()).toBe(true);
});

test("a click on a place shows its details and draws all its links, with their directions", async ({
  mapOf,
}) => {
  const atlas = await mapOf(FERRIES);
  const selected = await atlas.click(pointAt(await atlas.seen(), "Oslo"));

  expect(await atlas.details.locator("dl").innerText()).toMatch(
    /Country\s+Norway\s+Zoom level\s+1 of 2\s+Importance\s+56[^]*founded\s+1040/,
  );
  expect(await atlas.details.locator("ol bdi").allInnerTexts()).toEqual(["Bergen", "Tromsø", "Hull"]);
  expect(selected.lines.map(({ isRoad }) => isRoad)).toEqual([true, true, false]);
  expect(selected.lines.map(({ direction }) => direction)).toEqual(["out", "out", "out"]);
  expect(overlaps(selected)).toEqual([]);

  await atlas.after(() => atlas.details.getByRole("button", { name: /^Hull/ }).click());
  expect(await atlas.details.getByRole("heading", { level: 2 }).innerText()).toBe("Hull");
  expect((await atlas.press("Escape")).lines).toEqual([]);
});

test("a road lights up under the pointer, and a click shows its kind and strength", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  const seen = await atlas.seen();
  const [from, to] = [pointAt(seen, "Oslo"), pointAt(seen, "Bergen")];
  const halfway = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2] as const;
  const highlight = atlas.page.locator("canvas.hover");

  await atlas.page.mouse.move(...halfway);
  await expect.poll(() => highlight.isVisible()).toBe(true);
  await atlas.page.mouse.move(640, 2);
  await expect.poll(() => highlight.isVisible()).toBe(false);
  await atlas.click(halfway);
  expect(await atlas.details.innerText()).toMatch(
    /Oslo → Bergen\s+Kind\s+Highway\s+Zoom level\s+1 of 2\s+Strength\s+50\s+line\s+E16/,
  );
});

test("markup in a label stays text in results and details", async ({ mapOf }) => {
  const atlas = await mapOf(chain(["<img src=x onerror=alert(1)>", "<b>bold</b>"]));
  await atlas.search("onerror");
  expect(await atlas.details.innerText()).toContain("<b>bold</b>");
  expect(await atlas.page.locator("img, b").count()).toBe(0);
});

test("web addresses are links, other addresses are text, and long fractions are rounded", async ({
  mapOf,
}) => {
  const node = {
    id: "Ann",
    home: "https://example.org/a?b",
    trap: "javascript:alert(1)",
    share: 0.123456789,
    lat: 48.856613,
  };
  const atlas = await mapOf({ name: "a.json", text: JSON.stringify({ nodes: [node], links: [] }) });
  await atlas.search("Ann");
  const links = await atlas.details.getByRole("link").all();
  expect(await Promise.all(links.map((link) => link.getAttribute("href")))).toEqual([node.home]);
  expect(await atlas.details.locator("dl").innerText()).toMatch(
    /javascript:alert\(1\)\s+share\s+0\.1235\s+lat\s+48\.86$/,
  );
});
