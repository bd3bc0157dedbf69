import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { test } from "../harness";

const FILES = ["ris", "plain", "bibtex"].map((name) => ({
  name: `${name}.txt`,
  text: readFileSync(new URL(`../../fuzz/seeds/bibliography/${name}`, import.meta.url), "utf8"),
}));

test("several bibliographies open together, and their networks are offered by name", async ({ atlas }) => {
  const { page } = atlas;
  const labels = async () => (await atlas.seen()).labels.length;
  await atlas.choose(...FILES);
  expect(await page.getByRole("radio", { name: "Co-authors" }).isChecked()).toBe(true);
  await page.getByText("This gives 4 nodes and").waitFor();
  await atlas.button("Make the map").click();
  await atlas.mapOf("bibtex.txt");
  expect(await labels()).toBe(4);
  expect(await atlas.button("Timeline").isVisible()).toBe(true);

  await page.getByText("How it was read").click();
  await atlas.button("Read it differently").click();
  await page.getByRole("radio", { name: "Citations among the works" }).check();
  await atlas.button("Make the map").click();
  await expect.poll(labels).toBe(3);
  await page.reload();
  await atlas.mapOf("bibtex.txt");
  await atlas.search("label for every");
  await atlas.details.getByRole("heading", { name: "2 neighbours" }).waitFor();
});

test("a click on a heading compares the rows by that column, and details give the similarity", async ({
  atlas,
}) => {
  const { page } = atlas;
  const text = [
    "dish,cook,town,parts,price,rank",
    "Soup,Ann,Hull,leek potato,4,1",
    "Mash,Bo,York,leek potato,3,7",
    "Tart,Cy,Bath,apple flour,5,2",
    "Cake,Di,Ely,apple flour sugar,6,4",
  ].join("\n");
  await atlas.choose({ name: "dishes.csv", text });
  await page.getByRole("region", { name: "The first rows" }).getByRole("button", { name: "parts" }).click();
  await page.getByText("This gives 4 nodes and 2 edges.").waitFor();
  await atlas.button("Make the map").click();
  await atlas.mapOf("dishes.csv");
  await page.reload();
  await atlas.mapOf("dishes.csv");
  await atlas.search("Soup");
  await atlas.details.getByRole("heading", { name: "1 similar node" }).waitFor();
  expect(await atlas.details.innerText()).toMatch(/Mash\s.*similarity 1/);
});
