import { readFile } from "node:fs/promises";
import { expect } from "vitest";
import { test } from "../harness";
import { overlaps, texts } from "../harness/labels";
import { chain, towns } from "../harness/networks";

test("a file becomes a map, and zooming in reveals labels that never overlap", async ({ atlas }) => {
  let seen = await atlas.open(towns(1500));
  await expect.poll(() => atlas.page.locator("#caption").innerText()).toContain("1,500 places");
  expect(seen.scale).toBeLessThan(0.5);
  expect(seen.labels.length).toBeGreaterThan(0);

  const everSeen = new Set(texts(seen));
  const atFirst = everSeen.size;
  while (seen.scale < 1) {
    expect(overlaps(seen)).toEqual([]);
    const { place, box } = seen.labels[0];
    seen = await atlas.wheel([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2], -300);
    expect(seen.labels.map((label) => label.place)).toContain(place);
    for (const text of texts(seen)) everSeen.add(text);
  }
  expect(overlaps(seen)).toEqual([]);
  expect(everSeen.size).toBeGreaterThan(atFirst);
});

test("a file dropped anywhere on the page opens", async ({ atlas }) => {
  const dataTransfer = await atlas.page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(["graph { Oslo -- Bergen }"], "norway.dot"));
    return data;
  });
  const hint = atlas.page.getByText("Drop a network to map it");
  await atlas.page.dispatchEvent("#map", "dragenter", { dataTransfer });
  expect(await hint.isVisible()).toBe(true);
  await hint.dispatchEvent("drop", { dataTransfer });

  expect(texts(await atlas.mapOf("norway.dot")).sort()).toEqual(["Bergen", "Oslo"]);
  expect(await hint.isVisible()).toBe(false);
});

test("a network of one node opens with its label in view", async ({ atlas }) => {
  expect(texts(await atlas.open(chain(["Alone"])))).toEqual(["Alone"]);
});

test("labels after an emoji keep their own text", async ({ atlas }) => {
  const labels = ["🗺️ map", "北京", "Zürich"];
  expect(texts(await atlas.open(chain(labels))).sort()).toEqual(labels.toSorted());
});

test("a bad file shows its error and leaves the map in place", async ({ atlas }) => {
  const before = await atlas.seen();
  await atlas.choose({ name: "broken.dot", text: "graph {\n a -- \n" });

  expect(await atlas.page.getByRole("alert").innerText()).toMatch(/broken\.dot: line \d/);
  expect(await atlas.seen()).toEqual(before);
  await atlas.button("Dismiss").click();
  expect(await atlas.page.getByRole("alert").count()).toBe(0);
});

test("a build reports its stage, and cancelling stops it and keeps the map", async ({ atlas }) => {
  const before = await atlas.seen();
  await atlas.choose(towns(400_000));
  const stage = atlas.page.getByRole("status");
  await expect.poll(() => stage.innerText()).not.toBe("Reading the file");
  expect(atlas.page.workers()).toHaveLength(2);

  await atlas.button("Cancel").click();
  await expect.poll(() => atlas.page.workers().length).toBe(1);
  expect(await stage.count()).toBe(0);
  expect(await atlas.page.getByRole("alert").count()).toBe(0);
  expect(await atlas.seen()).toEqual(before);
});

test("a second file takes over from one that is still being built", async ({ atlas }) => {
  await atlas.choose(towns(400_000));
  expect(texts(await atlas.open(chain(["Second"])))).toEqual(["Second"]);
  await expect.poll(() => atlas.page.workers().length).toBe(1);
});

test("the command's map file opens as the map that the page builds itself", async ({ atlas, build }) => {
  const network = towns(300);
  const saved = await readFile(await build(network, "saved.json"), "utf8");
  // With a map to go back to, the bar has the same buttons both times.
  await atlas.open(chain(["Before"]));
  const built = await atlas.open(network);
  await atlas.open(chain(["In between"]));

  const opened = await atlas.after(() => atlas.choose({ name: "saved.json", text: saved }));
  expect(texts(opened)).toEqual(texts(built));
  expect(opened.scale).toBeCloseTo(built.scale);
});
