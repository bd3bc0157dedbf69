import { expect } from "vitest";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { type TextFile, towns } from "../harness/networks";

const MAY = towns(60, "may.csv");
const JUNE: TextFile = {
  name: "june.csv",
  text: `${MAY.text.replace("\nTown 14,Town 58", "")}\nTown 3,Newport\nTown 13,Newport`,
};

/** By their labels. */
function positionsOf(atlas: AtlasPage): Promise<Record<string, string>> {
  return atlas.page.evaluate(() => {
    const { labels = [], scene } = window.lastDrawing ?? {};
    return Object.fromEntries(
      labels.map(({ text, place }) => [text, `${scene?.places.x[place]} ${scene?.places.y[place]}`]),
    );
  });
}

function shareThatStays(before: Record<string, string>, after: Record<string, string>): number {
  const both = Object.keys(before).filter((label) => label in after);
  return both.filter((label) => before[label] === after[label]).length / both.length;
}

test("a newer file updates the map, which tells what changed and goes back and forth", async ({ mapOf }) => {
  const atlas = await mapOf(MAY);
  const { page, details } = atlas;
  const before = await positionsOf(atlas);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), atlas.button("Update").click()]);
  await chooser.setFiles({ name: JUNE.name, mimeType: "text/plain", buffer: Buffer.from(JUNE.text) });
  await atlas.mapOf(JUNE.name);
  const after = await positionsOf(atlas);
  expect(shareThatStays(before, after)).toBeGreaterThan(0.7);
  await expect
    .poll(() => details.innerText())
    .toMatch(/Since\s+may.csv\s+Places\s+1 new, 1 gone\s+Links\s+2 new, 1 gone/);
  expect(await details.getByRole("list", { name: "Places that are gone" }).innerText()).toContain("Town 58");

  const styled = await atlas.after(() => details.getByLabel("Show the changes on the map").click());
  expect(styled.banners.filter(({ text }) => text === "×")).toHaveLength(1);
  await atlas.button("List the changed places").click();
  await expect.poll(() => atlas.table.innerText()).toContain("Newport");

  await atlas.button("Earlier").click();
  await atlas.mapOf(MAY.name);
  await expect.poll(() => atlas.table.innerText()).toMatch(/Town 58.*gone/);
  expect(shareThatStays(before, await positionsOf(atlas))).toBe(1);
  await atlas.button("Later").click();
  await atlas.mapOf(JUNE.name);

  await page.reload();
  await atlas.mapOf(JUNE.name);
  expect(shareThatStays(after, await positionsOf(atlas))).toBe(1);
});

test("another option keeps the geography, also after a reload, unless a fresh map is asked for", async ({
  mapOf,
}) => {
  const atlas = await mapOf(MAY);
  const before = await positionsOf(atlas);
  const layOutAgain = async (isFresh: boolean) => {
    await atlas.button("Options").click();
    await atlas.page.getByRole("dialog").getByLabel("Levels").fill("2");
    await atlas.page.getByRole("dialog").getByLabel("A fresh map").setChecked(isFresh);
    await atlas.after(() => atlas.button("Lay out again").click());
    await expect.poll(() => /levels=2.*start=/.test(atlas.page.url())).toBe(!isFresh);
    return shareThatStays(before, await positionsOf(atlas));
  };
  expect(await layOutAgain(false)).toBeGreaterThan(0.8);
  await atlas.page.reload();
  await atlas.seen();
  expect(shareThatStays(before, await positionsOf(atlas))).toBeGreaterThan(0.8);
  expect(await layOutAgain(true)).toBeLessThan(0.2);
});

test("a file's positions are offered, and followed with north up", async ({ mapOf }) => {
  const nodes = [
    ["Oslo", 10.7, 59.9],
    ["Rome", 12.5, 41.9],
    ["Lisbon", -9.1, 38.7],
  ].map(([id, lon, lat]) => ({ id, lon, lat }));
  const links = ["Oslo", "Rome"].map((source) => ({ source, target: "Lisbon" }));
  const atlas = await mapOf({ name: "cities.json", text: JSON.stringify({ nodes, links }) });
  await atlas.page.getByText("How it was read").click();
  await atlas.after(() => atlas.button("Follow its positions").click());
  await expect.poll(() => atlas.page.url()).toContain("x=lon&y=lat");
  const { labels } = await atlas.seen();
  const along = (axis: number) =>
    labels.toSorted((a, b) => a.box[axis] - b.box[axis]).map(({ text }) => text);
  expect([along(0)[0], along(1)[0]]).toEqual(["Lisbon", "Oslo"]);
});
