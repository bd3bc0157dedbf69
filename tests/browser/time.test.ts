import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { expect } from "vitest";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { violations } from "../harness/axe";
import { downloaded } from "../harness/exported";
import type { TextFile } from "../harness/networks";

const MAIL: TextFile = {
  name: "mail.csv",
  text: readFileSync(new URL("../../samples/mail.csv", import.meta.url), "utf8"),
};
const MAILS = MAIL.text
  .trim()
  .split("\n")
  .slice(1)
  .map((row) => row.split(","));
const FACTS: TextFile = {
  name: "facts.csv",
  text: [
    "head,relation,tail",
    ...[
      "aspirin,treats,fever",
      "aspirin,prevents,fever",
      "flu,causes,fever",
      "aspirin,costs,money",
      "flu,costs,money",
      "flu,wastes,money",
      "aspirin,wastes,money",
      "aspirin,saves,money",
    ],
  ].join("\n"),
};

const teamOf = (mailbox: string) => mailbox.split(" ")[0];
const timelineOf = ({ page }: AtlasPage) => page.getByRole("region", { name: "Timeline" });
const periodOf = (atlas: AtlasPage) => timelineOf(atlas).getByRole("heading").innerText();
const filtersOf = ({ page }: AtlasPage) =>
  new URLSearchParams(new URL(page.url()).hash.slice(1)).getAll("where_link");

/** Each with how often it is there, the commonest first. */
function tally(names: readonly string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

async function firstRow({ table }: AtlasPage, ...columns: string[]) {
  const [head, row] = (await table.locator("tr").allInnerTexts()).map((row) =>
    row.split("\t").map((cell) => cell.trim()),
  );
  return columns.map((column) => row[head.indexOf(column)]);
}

test("by keyboard: who were the hubs in one month, which team grew most, and who carries a flow", async ({
  mapOf,
}) => {
  const atlas = await mapOf(MAIL, { fragment: "rank=strength&size=strength&table=yes" });
  const { page, table, details } = atlas;
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  expect(await timelineOf(atlas).isVisible()).toBe(false);
  await atlas.button("Timeline").press("Enter");
  await timelineOf(atlas).waitFor();
  await press(...Array<string>(15).fill("ArrowRight"));
  const [[hub, mails]] = tally(
    MAILS.filter(([, , date]) => date.startsWith("2025-03")).flatMap(([from, to]) => [from, to]),
  );
  await expect.poll(() => firstRow(atlas, "label", "strength")).toEqual([hub, String(mails)]);
  await expect.poll(() => filtersOf(atlas)).toEqual(["date = 2025-03"]);
  expect(await violations(atlas)).toEqual([]);

  await press("Home", "Tab", "Tab", "ArrowRight", "ArrowRight");
  await expect.poll(() => filtersOf(atlas)).toEqual(["date = 2024-01..2024-03"]);
  await atlas.button("Compare").press("Enter");
  await page.getByRole("slider", { name: "Period", exact: true }).press("End");
  await expect.poll(() => filtersOf(atlas)).toEqual(["date = 2025-10..2025-12"]);
  await table.getByRole("tab", { name: "Nodes" }).press("ArrowRight");
  await table.getByRole("button", { name: "source", exact: true }).waitFor();
  await press("ArrowRight");
  await table.getByRole("button", { name: "growth" }).press("Enter");
  const [before, after] = [/^2024-0[1-3]/, /^2025-1/].map(
    (period) =>
      new Map(
        tally(
          MAILS.filter(([, , date]) => period.test(date)).flatMap(([from, to]) => [
            ...new Set([from, to].map(teamOf)),
          ]),
        ),
      ),
  );
  const growthOf = (team: string) => Number(after.get(team)) / Number(before.get(team)) - 1;
  const [grown] = [...after.keys()].sort((a, b) => growthOf(b) - growthOf(a));
  await expect
    .poll(() => firstRow(atlas, "country", "growth"))
    .toEqual([grown, `${Math.round(100 * growthOf(grown))}%`]);
  expect(await page.evaluate(() => window.lastDrawing?.scene.shades?.remark)).toBe(
    "from 2024-01..2024-03 to 2025-10..2025-12",
  );
  const saved = await readFile(await downloaded(page, "Save as CSV"), "utf8");
  expect(saved.split("\r\n")[1].split(",").slice(3, 5)).toEqual(
    [before, after].map((sums) => String(sums.get(grown))),
  );

  await table.getByRole("tab", { name: "Matrix" }).press("Enter");
  const flow = MAILS.filter(
    ([from, to, date]) => teamOf(from) === "Sales" && teamOf(to) === "Support" && date >= "2025-10",
  );
  const cell = table.getByRole("button", { name: `${flow.length} from Sales to Support` });
  await cell.press("ArrowDown");
  expect(await cell.evaluate((cell) => cell.matches(":focus"))).toBe(false);
  await cell.press("Enter");
  const [[carrier, carried]] = tally(flow.map(([from]) => from));
  const senders = details.getByRole("list", { name: "Who sends it" }).getByRole("button");
  expect(await senders.first().innerText()).toMatch(new RegExp(`^${carrier}\\s+${carried} ·`));
  expect(await violations(atlas)).toEqual([]);
});

test("a window is dragged and played while no place moves, and Back undoes each as one step", async ({
  mapOf,
}) => {
  const atlas = await mapOf(MAIL, { fragment: "timeline=yes&size=strength" });
  const { page } = atlas;
  const ground = () =>
    page.evaluate(() => {
      const { places, sizes } = window.lastDrawing?.scene ?? {};
      return { x: places?.x.join(), samples: sizes?.samples };
    });
  const box = await timelineOf(atlas).locator(".histogram").boundingBox();
  const bar = (month: number): [number, number] => [
    Number(box?.x) + (Number(box?.width) * (month + 0.5)) / 24,
    Number(box?.y) + 20,
  ];
  await atlas.drag(bar(2), bar(4));
  await expect.poll(() => filtersOf(atlas)).toEqual(["date = 2024-03..2024-05"]);
  const first = await ground();
  await atlas.drag(bar(3), bar(15));
  await expect.poll(() => filtersOf(atlas)).toEqual(["date = 2025-03..2025-05"]);
  expect(await ground()).toEqual(first);

  await page.getByLabel("Speed").selectOption("Fast");
  await atlas.button("Play").click();
  await expect.poll(() => filtersOf(atlas)).toEqual(["date = 2025-10..2025-12"]);
  expect(await ground()).toEqual(first);
  await page.goBack();
  await expect.poll(() => periodOf(atlas)).toBe("2025-03 to 2025-05");

  await page.getByLabel("Kind of period").selectOption("Growing");
  await expect.poll(() => filtersOf(atlas)).toEqual(["date <= 2025-05"]);
  await page.reload();
  await expect.poll(() => periodOf(atlas)).toBe("Until 2025-05");
  await atlas.button("All time").click();
  await expect.poll(() => filtersOf(atlas)).toEqual([]);
});

test.for([{ colorScheme: "dark" }, { viewport: { width: 360, height: 700 }, hasTouch: true }] as const)(
  "an area shows its trend and its flows, and a link sums up its edges, with %j",
  async (options, { mapOf }) => {
    const atlas = await mapOf(MAIL, { ...options, fragment: "timeline=yes&where_link=date=2024" });
    const { page, details } = atlas;
    expect(await violations(atlas)).toEqual([]);
    await atlas.search("Sales 9");
    await details.getByRole("button", { name: "Sales", exact: true }).click();
    const ofTeam = MAILS.filter(([from, to]) => [from, to].map(teamOf).includes("Sales"));
    const [[month, most]] = tally(ofTeam.map(([, , date]) => date.slice(0, 7)));
    await details.getByText(`Most in ${month}: ${most}`).waitFor();
    const sent = ofTeam.filter(([, to, date]) => teamOf(to) !== "Sales" && date < "2025");
    await details.getByRole("heading", { name: `Sends to ${sent.length} in all` }).waitFor();
    await atlas.seen();
    const tones = await page.evaluate(() => window.lastDrawing?.flows?.map(({ tone }) => tone));
    expect(tones?.filter((tone) => tone === "sent")).toHaveLength(
      new Set(sent.map(([, to]) => teamOf(to))).size,
    );
    expect(await violations(atlas)).toEqual([]);

    const between = ofTeam.filter(
      ([from, to, date]) => [from, to].sort().join() === "Sales 8,Sales 9" && date < "2025",
    );
    await page.evaluate(() => (location.hash = "where_link=date=2024&road=Sales 8&road=Sales 9"));
    await details.getByText(`${between[0][2]} to ${between.at(-1)?.[2]}`).waitFor();
    await details.getByRole("button", { name: `List its ${between.length} edges in a table` }).click();
    await expect.poll(() => atlas.table.getByRole("row").count()).toBe(between.length + 1);
  },
);

test("relations are named in details and routes, and a route keeps to some", async ({ mapOf }) => {
  const atlas = await mapOf(FACTS, { fragment: "node=fever" });
  const { page, details, legend } = atlas;
  const notes = (list: string) => details.getByRole("list", { name: list }).locator("small").allInnerTexts();
  expect(await atlas.button("Timeline").isVisible()).toBe(false);
  expect(await notes("Neighbours")).toEqual(["in: prevents, treats · strength 2", "in: causes · strength 1"]);

  await page.evaluate(() => (location.hash = "from=aspirin&to=flu"));
  await expect.poll(() => notes("Steps")).toEqual(["start", "↓ costs, wastes, saves", "↑ costs, wastes"]);
  await atlas.button("Keep to some relations").click();
  await details.getByRole("textbox", { name: "Filter on relation" }).fill("relation = treats | causes");
  await page.keyboard.press("Enter");
  await expect.poll(() => notes("Steps")).toEqual(["start", "↓ treats", "↑ causes"]);

  await legend.getByText("Legend").click();
  await legend.getByLabel("Paint links by").selectOption("relation");
  await legend.getByRole("group", { name: "Links: relation" }).getByLabel("causes").uncheck();
  await details.getByText("No route from aspirin to flu").waitFor();
  expect(await violations(atlas)).toEqual([]);
});

test("dates that could be read both ways are asked about", async ({ mapOf }) => {
  const atlas = await mapOf({
    name: "log.csv",
    text: "from,to,sent\na,b,1/2/2014\nb,c,1/5/2014\nc,a,1/9/2014\n",
  });
  await atlas.page
    .getByText(/have the day or the month first/)
    .first()
    .waitFor();
  await atlas.button("Change").click();
  await atlas.page.getByRole("dialog").getByLabel("Dates").selectOption("day-first");
  await atlas.page.getByRole("dialog").locator("[type=submit], .primary").first().click();
  await atlas.button("Timeline").click();
  await atlas.page.keyboard.press("End");
  await expect.poll(() => periodOf(atlas)).toMatch(/^2014-09/);
});
