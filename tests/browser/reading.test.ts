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
  expect(report).toContain("CSV edge list, with nodes from a-people.csv, with 2 directed edges");
  expect(report).toMatch(
    /Label from “Name”[^]*1 node that the table of nodes lacks[^]*is zero: taken as no link[^]*1 loop/,
  );
  await atlas.page.reload();
  expect(texts(await atlas.mapOf("b-links.csv"))).toContain("Bond");
});

test("a guess is told beside the map, and the choice that changes it is kept", async ({ mapOf }) => {
  const atlas = await mapOf(SALES);
  expect(await atlas.page.locator("#caption-guesses li").allInnerTexts()).toEqual([
    'The table is read as edges from "buyer" to "seller"',
    "The edges are taken as undirected: nothing speaks for a direction",
    'All edges weigh the same, though "km" may be a weight or a distance',
  ]);
  await atlas.button("Change").click();
  const dialog = atlas.page.getByRole("dialog");
  await dialog.waitFor();
  expect(await dialog.getByRole("columnheader").allInnerTexts()).toEqual(["month", "buyer", "seller", "km"]);
  await atlas.page.evaluate(axe.source);
  expect((await atlas.page.evaluate<axe.AxeResults>("axe.run()")).violations).toEqual([]);

  await dialog.getByRole("combobox", { name: "Source" }).selectOption({ label: "seller" });
  await expect.poll(() => dialog.locator("th.end").allInnerTexts()).toEqual(["buyer", "seller"]);
  await dialog.getByLabel("Edge distance").selectOption("km");
  await atlas.button("Make the map").click();
  await atlas.page.waitForURL(/distance=km/);
  expect(await atlas.page.locator("#caption-guesses").innerText()).not.toContain("The table is read");

  await atlas.page.reload();
  await atlas.mapOf(SALES.name);
  await atlas.search("Bo");
  expect(await atlas.details.getByRole("list").innerText()).toMatch(
    /Cy\s+highway · km 2\s+Ann\s+highway · km 4/,
  );
});

test("a table with several readings is shown with them, and the chosen one is mapped", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  const text = "buyer,seller,broker\nAnn,Bo,Cy\nBo,Cy,Ann\nCy,Ann,Bo\nAnn,Cy,Bo\nDi,Ed,Flo";
  await atlas.choose({ name: "deals.csv", text });
  const dialog = atlas.page.getByRole("dialog");
  await dialog.getByRole("radio", { name: 'Edges from "seller" to "broker"' }).check();
  await expect.poll(() => dialog.locator("th.end").allInnerTexts()).toEqual(["seller", "broker"]);
  await atlas.page.evaluate(axe.source);
  expect((await atlas.page.evaluate<axe.AxeResults>("axe.run()")).violations).toEqual([]);
  await atlas.button("Make the map").click();
  expect(texts(await atlas.mapOf("deals.csv")).sort()).toEqual(["Ann", "Bo", "Cy", "Ed", "Flo"]);
});

test("a sheet of ticks has two kinds of node, and can be cut down to one", async ({ mapOf }) => {
  const atlas = await mapOf({
    name: "came.csv",
    text: "person,Ball,Fair,Tea\nAnn,1,0,1\nBo,1,1,0\nCy,0,1,0",
  });
  expect(texts(await atlas.seen()).sort()).toEqual(["Ann", "Ball", "Bo", "Cy", "Fair", "Tea"]);
  await atlas.button("Change").click();
  await atlas.page.getByLabel("Only nodes of the type").fill("person");
  await atlas.button("Make the map").click();
  await atlas.page.waitForURL(/project=person/);
  await atlas.page.reload();
  expect(texts(await atlas.mapOf("came.csv")).sort()).toEqual(["Ann", "Bo", "Cy"]);
});

test("tables of nodes are added to the open map, by a drop and by the button", async ({ mapOf }) => {
  const atlas = await mapOf({ name: "ties.csv", text: "from,to\n1,2\n2,3" });
  await atlas.choose({ name: "people.csv", text: "id,label\n1,Ann\n2,Bo\n3,Cy" });
  await atlas.button("Continue").click();
  await atlas.page.waitForURL(/people/);
  expect(texts(await atlas.mapOf("ties.csv")).sort()).toEqual(["Ann", "Bo", "Cy"]);

  await atlas.page.getByText("How it was read").click();
  const choosing = atlas.page.waitForEvent("filechooser");
  await atlas.button("Add a table of nodes").click();
  const buffer = Buffer.from("who,town\n2,Hull\n1,Leith");
  await (await choosing).setFiles({ name: "homes.csv", mimeType: "text/csv", buffer });
  await atlas.page.waitForURL(/homes/);
  await atlas.page.reload();
  await atlas.mapOf("ties.csv");
  await atlas.search("Bo");
  expect(await atlas.details.innerText()).toContain("Hull");
});

test("an ambiguous number is an error that leads to the option that settles it", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  await atlas.choose({ name: "a.tsv", text: "from\tto\tweight\nx\ty\t1,500" });
  expect(await atlas.page.getByRole("alert").innerText()).toContain(
    "a.tsv: line 2: 1,500 may be 1.500 or 1500; name the decimal mark with “Decimal mark”",
  );
  await atlas.button("Read it differently").click();
  await atlas.page.getByLabel("Decimal mark").selectOption(",");
  await atlas.button("Make the map").click();
  await atlas.mapOf("a.tsv");
  await atlas.search("x");
  expect(await atlas.details.getByRole("list").innerText()).toContain("· strength 1.5");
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
