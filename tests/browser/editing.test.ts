import { readFile } from "node:fs/promises";
import { expect } from "vitest";
import { test } from "../harness";
import { overlaps, texts } from "../harness/labels";
import { fields } from "../harness/networks";

test("a place moved to the top shows from afar, the map stays, and undo takes it back", async ({ mapOf }) => {
  const atlas = await mapOf(fields());
  await atlas.button("Show the whole map").click();
  const before = await atlas.seen();
  const home = async () => {
    await atlas.after(() => atlas.button("Close").click());
    return atlas.after(() => atlas.button("Show the whole map").click());
  };
  await atlas.search("Law 149");
  await atlas.after(() => atlas.page.getByLabel("Move to level").selectOption("1"));
  expect(await atlas.details.locator("dl").innerText()).toMatch(/Zoom level\s+1 of/);

  const after = await home();
  expect(texts(after)).toContain("Law 149");
  expect(overlaps(after)).toEqual([]);
  // The whole map makes way for the panels in steps of 2%.
  expect(Math.abs(after.scale / before.scale - 1)).toBeLessThan(0.03);
  const kept = texts(after).filter((text) => texts(before).includes(text));
  expect(kept.length).toBeGreaterThan(0.8 * before.labels.length);

  await atlas.after(() => atlas.button("Undo").click());
  await atlas.button("Show the whole map").click();
  await expect.poll(async () => texts(await atlas.seen())).toEqual(texts(before));
  expect(await atlas.button("Undo").count()).toBe(0);
});

test("a saved map opens again with its edits", async ({ mapOf }) => {
  const atlas = await mapOf(fields(), { fragment: "node=Law 149" });
  await atlas.after(() => atlas.page.getByLabel("Move to level").selectOption("2"));
  await atlas.legend.getByText("Legend").click();
  await atlas.button("Rename Law").click();
  await atlas.page.keyboard.type("Justice");
  await atlas.press("Enter");
  const [download] = await Promise.all([atlas.page.waitForEvent("download"), atlas.button("Save").click()]);
  expect(download.suggestedFilename()).toBe("fields.map.json");

  const saved = { name: "saved.json", text: await readFile(await download.path(), "utf8") };
  const reopened = await mapOf(saved, { fragment: "node=Law 149" });
  expect(await reopened.details.locator("dl").innerText()).toMatch(/Country\s+Justice[^]*Zoom level\s+2 of/);
  expect(await reopened.page.getByLabel("Move to level").inputValue()).toBe("2");
});

test("options lay the network out again, and are part of the address", async ({ mapOf }) => {
  const atlas = await mapOf(fields());
  const before = await atlas.seen();
  await atlas.button("Options").click();
  const dialog = atlas.page.getByRole("dialog");
  await dialog.getByLabel("Levels").fill("3");
  await dialog.getByLabel("Prefer").selectOption("compact");
  await dialog.getByLabel("Seed").fill("7");
  await dialog.getByRole("combobox", { name: /^Label/ }).selectOption("code");
  const after = await atlas.after(() => atlas.button("Lay out again").click());

  expect(after.scale).toBeGreaterThan(before.scale * 1.2);
  expect(texts(after).every((text) => /^k\dx\d+$/.test(text))).toBe(true);
  expect(atlas.page.url()).toContain("#layout=atlas&seed=7&levels=3&prefer=compact&label=code");
  await atlas.page.reload();
  expect(texts(await atlas.seen())).toEqual(texts(after));
  await atlas.search("k0x0");
  expect(await atlas.details.locator("dl").innerText()).toMatch(/Zoom level\s+1 of 3/);
});
