import { readFile, writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { test } from "../harness";
import { texts } from "../harness/labels";
import { chain, towns } from "../harness/networks";

test("a saved page works offline from file://", async ({ newTab, build }) => {
  const url = pathToFileURL(await build(towns(300), "towns.html")).href;
  const atlas = await newTab({ offline: true });

  const seen = await atlas.visit(url);
  expect(await atlas.page.title()).toBe("towns.csv · netatlas");
  expect(seen.labels.length).toBeGreaterThan(0);
  expect((await atlas.press("+")).scale).toBeGreaterThan(seen.scale);
  await expect.poll(() => atlas.page.workers()).toHaveLength(1);

  for (const name of ["Open a file", "Update"]) expect(await atlas.button(name).count()).toBe(0);
  expect(atlas.requests.filter((request) => !/^(blob|data):/.test(request))).toEqual([url]);
});

test("a small saved map shows without its engine, and a question says why that is missing", async ({
  newTab,
  build,
}) => {
  const file = await build(towns(100), "towns.html");
  await writeFile(file, (await readFile(file, "utf8")).replace(/(id="embedded-engine"[^>]*>)..../, "$1"));
  const atlas = await newTab();
  expect((await atlas.visit(pathToFileURL(file).href)).labels.length).toBeGreaterThan(0);
  await atlas.page.getByRole("combobox", { name: "Search the map" }).fill("Town");
  await atlas.page.getByRole("alert").getByText("The layout engine is damaged").waitFor();
});

test("a saved page maps a set alone, and says that it opens no other file", async ({ newTab, build }) => {
  const url = pathToFileURL(await build(chain(["Red oak", "Elm", "White oak"]), "trees.html")).href;
  const atlas = await newTab();
  await atlas.visit(url);
  await atlas.page.getByRole("combobox", { name: "Search the map" }).fill("oak");
  await atlas.page.getByRole("option", { name: "All 2 places" }).click();
  await atlas.button("Map alone").click();
  expect(texts(await atlas.mapOf("2 places of chain.json")).sort()).toEqual(["Red oak", "White oak"]);

  await atlas.page.goto(`${url}?file=${encodeURIComponent("data:text/csv,from,to%0AOslo,Hull")}`);
  await atlas.page.getByRole("alert").getByText("a saved page opens no other files").waitFor();
});

test("markup in labels and in the file's name stays text", async ({ newTab, build }) => {
  const labels = ["</script>", "<!--", "<script>", "<img src=x>", "&lt;", "$& \\u003c"];
  const name = "<img src=x>.json";
  const atlas = await newTab();

  const seen = await atlas.visit(pathToFileURL(await build(chain(labels, name), "markup.html")).href);
  expect(texts(seen).sort()).toEqual(labels.toSorted());
  expect(await atlas.page.getByRole("heading").innerText()).toBe(name);
  expect(await atlas.page.locator("img").count()).toBe(0);
});
