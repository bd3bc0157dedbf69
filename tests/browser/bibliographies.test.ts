import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { test } from "../harness";

const FILES = ["ris", "plain", "bibtex"].map((name) => ({
  name: `${name}.txt`,
  text: readFileSync(new URL(`../../fuzz/seeds/bibliography/${name}`, import.meta.url), "utf8"),
}));

test("several bibliographies open as their co-authors, and the other networks are offered by name", async ({
  atlas,
}) => {
  const { page } = atlas;
  const labels = async () => (await atlas.seen()).labels.length;
  await atlas.choose(...FILES);
  await atlas.mapOf("ris.txt");
  expect(await labels()).toBe(4);
  expect(await atlas.button("Timeline").isVisible()).toBe(true);

  await atlas.button("Change").click();
  await page.getByLabel("Network of a bibliography").selectOption("Citations among the works");
  await atlas.button("Make the map").click();
  await expect.poll(labels).toBe(3);
  await page.reload();
  await atlas.search("label for every");
  await atlas.details.getByRole("heading", { name: "2 neighbours" }).waitFor();
});
