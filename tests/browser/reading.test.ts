import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { expect } from "vitest";
import { test } from "../harness";
import { texts } from "../harness/labels";
import { FERRIES } from "../harness/networks";

const SALES = { name: "sales.csv", text: "month,buyer,seller,km\nMay,Ann,Bo,4\nMay,Bo,Cy,2" };

test("edges and a table of nodes open together, and the report says what was made of them", async ({
  mapOf,
}) => {
  const atlas = await mapOf(FERRIES);
  const nodes = { name: "a-people.csv", text: "\ufeffId;Name\r\n007;Bond\r\n1e3;Kilo" };
  await atlas.choose(nodes, { name: "b-links.csv", text: "From,To,Weight\n007,1e3,2\n1e3,NA,0\nNA,NA,1" });
  expect(texts(await atlas.mapOf("b-links.csv")).sort()).toEqual(["Bond", "Kilo", "NA"]);

  await atlas.page.getByText("How it was read (3 notes)").click();
  const report = await atlas.page.locator("#caption-report").innerText();
  expect(report).toContain("CSV edge list, with nodes from a-people.csv, with 3 undirected edges");
  expect(report).toMatch(
    /Label from “Name”[^]*1 node that the table of nodes lacks[^]*zero or negative[^]*1 loop/,
  );
  await atlas.page.reload();
  expect(texts(await atlas.mapOf("b-links.csv"))).toContain("Bond");
});

test("a table whose columns do not say what they are is previewed, and the choice is kept", async ({
  mapOf,
}) => {
  const atlas = await mapOf(FERRIES);
  await atlas.choose(SALES);
  const dialog = atlas.page.getByRole("dialog");
  await dialog.waitFor();
  expect(await dialog.getByRole("columnheader").allInnerTexts()).toEqual(["month", "buyer", "seller", "km"]);
  await atlas.page.evaluate(axe.source);
  expect((await atlas.page.evaluate<axe.AxeResults>("axe.run()")).violations).toEqual([]);

  await dialog.getByRole("combobox", { name: "Source" }).selectOption({ label: "seller" });
  await expect.poll(() => dialog.locator("th.end").allInnerTexts()).toEqual(["buyer", "seller"]);
  await dialog.getByLabel("Edge distance").selectOption("km");
  await atlas.button("Make the map").click();
  expect(texts(await atlas.mapOf(SALES.name)).sort()).toEqual(["Ann", "Bo", "Cy"]);

  await atlas.page.reload();
  await atlas.mapOf(SALES.name);
  await atlas.search("Bo");
  expect(await atlas.details.getByRole("list").innerText()).toMatch(
    /Cy\s+level 1 road · 0.5\s+Ann\s+level 1 road · 0.25/,
  );
});

test("an ambiguous number is an error that leads to the option that settles it", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  await atlas.choose({ name: "a.tsv", text: "from\tto\tweight\nx\ty\t1,500" });
  expect(await atlas.page.getByRole("alert").innerText()).toContain(
    "a.tsv: line 2: 1,500 may be 1.500 or 1500",
  );
  await atlas.button("Read it differently").click();
  await atlas.page.getByLabel("Decimal mark").selectOption(",");
  await atlas.button("Make the map").click();
  await atlas.mapOf("a.tsv");
  await atlas.search("x");
  expect(await atlas.details.getByRole("list").innerText()).toContain("· 1.5");
});

test.for([
  '<graphml><graph><node id="Ann"/><node id="Bo"/><edge source="Ann" target="Bo"/></graph></graphml>',
  '*Vertices 2\n1 "Ann"\n2 "Bo"\n*Edges\n1 2',
])("a format is told by its content, gzipped and wrongly named: %s", async (text, { mapOf }) => {
  const atlas = await mapOf(FERRIES);
  await atlas.page
    .locator("#file")
    .setInputFiles({ name: "data.csv", mimeType: "text/csv", buffer: gzipSync(text) });
  expect(texts(await atlas.mapOf("data.csv")).sort()).toEqual(["Ann", "Bo"]);
});

test("a file that unpacks past the limit is refused, and the tab lives on", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  const buffer = Buffer.concat(
    Array.from({ length: 300 }).fill(gzipSync(Buffer.alloc(2 ** 20, "a,b\n"))) as Buffer[],
  );
  await atlas.page.locator("#file").setInputFiles({ name: "huge.gz", mimeType: "application/gzip", buffer });
  expect(await atlas.page.getByRole("alert").innerText()).toContain(
    "unpacks to more than the limit of 256 MiB",
  );
  expect((await atlas.search("Leith")).callouts[0].text).toBe("Leith");
});
