import { expect } from "vitest";
import { test } from "../harness";
import { texts } from "../harness/labels";
import { FERRIES, fields } from "../harness/networks";

test("the address brings back the view and the route in another browser", async ({ mapOf }) => {
  const atlas = await mapOf(fields(), { fragment: "from=Physics 99" });
  await atlas.search("Music 99", "To");
  await atlas.after(() => atlas.page.getByRole("button", { name: /By road/ }).click());
  const left = await atlas.wheel([800, 400], -200);

  const other = await mapOf(fields(), { fragment: new URL(atlas.page.url()).hash.slice(1) });
  const found = await other.seen();
  expect(found.scale).toBeCloseTo(left.scale, 4);
  expect(Math.hypot(found.x - left.x, found.y - left.y)).toBeLessThan(0.1);
  expect(found.lines).toEqual(left.lines);
  expect(await other.details.innerText()).toBe(await atlas.details.innerText());
});

test("back and forward step through selections, each with its view", async ({ mapOf }) => {
  const atlas = await mapOf(fields());
  const title = atlas.details.getByRole("heading", { level: 2 });
  const home = await atlas.seen();
  const first = await atlas.search("Law 120");
  await atlas.search("Physics 120");

  expect((await atlas.after(() => atlas.page.goBack())).x).toBeCloseTo(first.x, 0);
  expect(await title.innerText()).toBe("Law 120");
  expect((await atlas.after(() => atlas.page.goBack())).scale).toBeCloseTo(home.scale, 4);
  expect(await title.count()).toBe(0);
  await atlas.after(() => atlas.page.goForward());
  expect(await title.innerText()).toBe("Law 120");
});

test("a link to one's own file survives a reload, and asks for the file in another browser", async ({
  atlas,
  newTab,
}) => {
  await atlas.open(FERRIES);
  await atlas.search("Leith");
  await atlas.page.reload();
  expect((await atlas.mapOf(FERRIES.name)).callouts[0].text).toBe("Leith");

  const other = await newTab();
  await other.page.goto(atlas.page.url());
  expect(await other.page.getByRole("alert").innerText()).toContain(
    "ferries.dot, which this browser does not have",
  );
  expect(texts(await other.open(FERRIES))[0]).toBe("Leith");
  expect(await other.details.getByRole("heading", { level: 2 }).innerText()).toBe("Leith");
});

test("a file that the server does not have is an error that names it", async ({ newTab, site }) => {
  const { page } = await newTab();
  await page.goto(`${site}?file=data/missing.csv`);
  expect(await page.getByRole("alert").innerText()).toContain("missing.csv: the download failed (HTTP 404).");
});
