import { readFile } from "node:fs/promises";
import { expect } from "vitest";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { downloaded, exported } from "../harness/exported";
import type { TextFile } from "../harness/networks";

/** Ada writes most in all, and hardly at all in May. */
const MAIL: TextFile = {
  name: "mail.csv",
  text: [
    "sender,recipient,date",
    ...(
      [
        ["Ada,Ben,2001-04-10", 300],
        ["Ben,Ada,2001-04-11", 41],
        ["Ada,Ada,2001-04-12", 5],
        ["Ada,Eve,2001-06-01", 50],
        ["Ada,Cy,2001-05-02", 2],
        ["Cy,Dee,2001-05-20", 30],
        ["Dee,Cy,2001-05-21", 7],
        ["Ben,Dee,2001-05-31", 4],
      ] as const
    ).flatMap(([row, times]) => Array<string>(times).fill(row)),
  ].join("\n"),
};

/** Each row's name and its value in a column. */
async function ranking({ table }: AtlasPage, column: string) {
  const [head, ...rows] = (await table.locator("tr").allInnerTexts()).map((row) => row.split("\t"));
  return rows.map((cells) => `${cells[1].trim()} ${cells[head.findIndex((name) => name.trim() === column)]}`);
}

test("one month of a mail log is ranked, sized and exported by that month's mails", async ({ mapOf }) => {
  const atlas = await mapOf(MAIL);
  const { page, legend, table } = atlas;
  await atlas.button("Table").click();
  await table.getByLabel("Rank by").selectOption("strength");
  await expect
    .poll(() => ranking(atlas, "strength"))
    .toEqual(["Ada 403", "Ben 345", "Eve 50", "Dee 41", "Cy 39"]);

  await legend.getByText("Legend").click();
  await legend.getByLabel("Size by").selectOption("strength");
  await legend.getByLabel("Filter by").selectOption({ label: "date" });
  await legend.getByRole("textbox", { name: "Filter on date" }).fill("date = 2001-05");
  await page.keyboard.press("Enter");
  const may = ["Dee 41", "Cy 39", "Ben 4", "Ada 2"];
  await expect.poll(() => ranking(atlas, "strength")).toEqual(may);
  expect(await table.innerText()).toContain("Measures are of the links with date = 2001-05.");

  const picture = await readFile(await exported(atlas, "svg"), "utf8");
  const words = Array.from(picture.matchAll(/>([^<]+)<\/t(?:ext|span)>/g), ([, text]) => text);
  expect(words).toContain("Measures are of the links with date = 2001-05.");
  const discs = /<g id="discs"[^]*?<g id=/.exec(picture)?.[0] ?? "";
  const radii = Array.from(discs.matchAll(/ r="([\d.]+)"/g), ([, radius]) => Number(radius));
  expect(radii).toHaveLength(may.length);
  const [first, second] = radii.sort((a, b) => b - a);
  expect((first / second) ** 2).toBeCloseTo(41 / 39, 1);
  expect(picture).not.toContain("Eve");

  const [head, ...rows] = (await readFile(await downloaded(page, "Save as CSV"), "utf8"))
    .trim()
    .split("\r\n");
  const shown = (await table.locator("thead th").allInnerTexts()).slice(1).map((name) => name.trim());
  expect(head.split(",")).toEqual([...shown, "id"]);
  expect(
    rows.map((row) => row.split(",")).map((row) => `${row[0]} ${row[shown.indexOf("strength")]}`),
  ).toEqual(may);

  // A slow measure follows the filter too, and Back brings back the numbers of all time.
  await table.getByLabel("Rank by").selectOption("betweenness");
  await expect.poll(() => ranking(atlas, "betweenness")).toContain("Cy 0.1667");
  await legend.getByRole("button", { name: "Clear" }).click();
  await expect.poll(async () => await ranking(atlas, "betweenness")).toContain("Ada 0.125");
  await page.goBack();
  await expect.poll(() => ranking(atlas, "betweenness")).toContain("Ada 0");
});

test("details tell each way apart, and a loop apart from both", async ({ mapOf }) => {
  const atlas = await mapOf(MAIL);
  await atlas.search("Ada");
  await expect.poll(() => atlas.details.innerText()).toContain("300 out, 41 in");
  expect(await atlas.details.innerText()).toMatch(/Loop\s+strength 5/);
});

test("a route is told in the file's unit, and its form shows the ends of its result", async ({ mapOf }) => {
  const text = [
    "source,target,distance",
    ...Array<string>(5).fill("Ayr,Bath,400"),
    "Ayr,Cork,90",
    "Cork,Bath,95",
  ];
  const atlas = await mapOf({ name: "trips.csv", text: text.join("\n") }, { fragment: "from=Ayr&to=Bath" });
  await expect
    .poll(() => atlas.page.getByRole("button", { name: "By any link" }).innerText())
    .toMatch(/2 steps\s+distance 185/);
  const goal = atlas.details.getByRole("combobox", { name: "To" });
  await goal.fill("Cork");
  await goal.blur();
  expect(await goal.inputValue()).toBe("Bath");
});
