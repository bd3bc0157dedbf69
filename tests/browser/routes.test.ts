import { expect } from "vitest";
import { test } from "../harness";
import { overlaps, pointAt } from "../harness/labels";
import { FERRIES, fields } from "../harness/networks";

test("three routes stand side by side, with every stop labelled and every border named", async ({
  mapOf,
}) => {
  const atlas = await mapOf(fields());
  await atlas.search("Physics 140");
  await atlas.after(() => atlas.button("Route from here").click());
  await atlas.search("Law 140", "To");

  const alternatives = atlas.page.getByRole("group", { name: "Alternatives" }).getByRole("button");
  expect(await alternatives.count()).toBe(3);
  for (const alternative of await alternatives.all()) {
    const seen = await atlas.after(() => alternative.click());
    const stops = await atlas.details.locator(".steps button bdi").allInnerTexts();
    expect([stops[0], stops.at(-1)]).toEqual(["Physics 140", "Law 140"]);
    expect(await alternative.innerText()).toContain(`${stops.length - 1} steps`);
    expect(seen.callouts.map(({ text }) => text).sort()).toEqual(stops.toSorted());
    expect(overlaps(seen)).toEqual([]);
    expect(await atlas.details.getByText("Border: into Biology").count()).toBe(1);
  }
});

test("ends can be clicked, and the shortest by hops leaves the tree", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  const seen = await atlas.after(() => atlas.button("Routes").click());
  await atlas.click(pointAt(seen, "Oslo"));
  const byCost = await atlas.click(pointAt(seen, "Hull"));
  expect(byCost.lines.filter(({ tone }) => tone === "route").map(({ isRoad }) => isRoad)).toEqual([
    true,
    true,
    true,
  ]);

  const byHops = await atlas.after(() => atlas.page.getByLabel("Shortest by").selectOption("hops"));
  expect(byHops.lines.filter(({ tone }) => tone === "route").map(({ isRoad }) => isRoad)).toEqual([false]);
  expect(await atlas.details.getByRole("list", { name: "Steps" }).innerText()).toMatch(
    /Border: into Britain\s+Hull\s+not a road/,
  );
});

test("no route is said plainly: to another island, or against the edges", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES, { fragment: "from=Hull&to=Lima" });
  expect(await atlas.details.innerText()).toContain("No route from Hull to Lima.");

  await atlas.search("Oslo", "To");
  expect(await atlas.details.innerText()).not.toContain("No route");
  await atlas.after(() => atlas.page.getByLabel("Follow direction").click());
  expect(await atlas.announcement()).toBe("No route from Hull to Oslo that follows the edges’ direction.");
  expect((await atlas.after(() => atlas.button("Swap the ends").click())).callouts).toHaveLength(4);
});
