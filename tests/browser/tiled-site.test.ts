import { readFile } from "node:fs/promises";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, onTestFinished } from "vitest";
import { test } from "../harness";
import type { Seen } from "../harness/atlas-page";
import { netatlas } from "../harness/command";
import { HOSTS, publish } from "../harness/hosts";
import { overlaps, pointAt, texts } from "../harness/labels";
import { fields } from "../harness/networks";
import { serve } from "../../scripts/lib/static-host.js";
import { tiledSite } from "../harness/tiled-site";

const NAME = "<!--<img src=x>.json";
const STILL = { reducedMotion: "reduce" } as const;
const site = await tiledSite({ ...fields(), name: NAME });
afterAll(() => site.close());

const boxes = ({ labels, banners }: Seen) =>
  [...labels, ...banners].map(({ text, box }) => [text, ...box].join()).sort();

test("a site on any host shows what the one-file page does, from its tiles alone", async ({
  newTab,
  build,
}) => {
  const host = await serve(site.folder);
  const page = await build({ name: "saved.json", text: await readFile(site.mapFile, "utf8") }, "saved.html");
  const [tiled, whole] = [await newTab(STILL), await newTab(STILL)];
  // Their toolbars differ, and so may the views that keep clear of those.
  const at = "#at=0_0_0.35";
  await Promise.all([tiled.visit(host.url + at), whole.visit(pathToFileURL(page).href + at)]);
  expect(await tiled.page.getByRole("heading").innerText()).toBe(NAME);

  for (const keys of [[], ["+", "+", "ArrowLeft"]]) {
    for (const key of keys) await Promise.all([tiled.press(key), whole.press(key)]);
    const expected = boxes(await whole.seen());
    expect(expected.length).toBeGreaterThan(10);
    await expect.poll(async () => boxes(await tiled.seen())).toEqual(expected);
  }
  const { prefix, partLength } = (await site.manifest()).parts;
  const { length } = await readFile(path.join(site.folder, "map.pmtiles"));
  const ofTiles = Array.from(
    { length: Math.ceil(length / partLength) },
    (_, at) => `${host.url}${prefix}${at}.bin`,
  );
  expect([host.url, ...ofTiles]).toEqual(
    expect.arrayContaining(tiled.requests.filter((url) => url.startsWith("http"))),
  );
  await host.close();
});

test("search, details, routes and the address work on a site", async ({ newTab }) => {
  const atlas = await newTab(STILL);
  await atlas.visit(site.url);
  await atlas.search("law 149");
  await atlas.details.getByText("k3x149").waitFor();
  await expect.poll(async () => (await atlas.seen()).scale).toBeGreaterThanOrEqual(0.6);
  expect(await atlas.details.getByText("Move to level").count()).toBe(0);

  await expect.poll(async () => (await atlas.seen()).labels.length).toBeGreaterThan(10);
  const seen = await atlas.seen();
  expect(overlaps(seen)).toEqual([]);
  const { text } =
    seen.labels.find(({ box }) => box[0] > 450 && box[2] < 800 && box[1] > 150 && box[3] < 500) ??
    seen.labels[0];
  await atlas.click(pointAt(seen, text));
  await atlas.details.getByRole("heading", { name: text, exact: true }).waitFor();

  await atlas.button("Route from here").click();
  await atlas.search("physics 140", "To");
  await expect.poll(() => atlas.announcement()).toMatch(`Route from ${text} to Physics 140`);
  const other = await newTab(STILL);
  await other.visit(atlas.page.url());
  await expect
    .poll(async () => texts(await other.seen()))
    .toEqual(expect.arrayContaining([text, "Physics 140"]));
  await atlas.page.goBack();
  await atlas.details.getByText("Search for the destination").waitFor();
});

test("a failed request shows a message and is tried again", async ({ newTab }) => {
  const atlas = await newTab(STILL);
  const alert = atlas.page.getByRole("alert");
  await atlas.page.route("**/*.bin", (route) => route.abort());
  await atlas.page.route("**/*-0.bin", (route) => route.fulfill({ status: 503 }));
  await atlas.page.goto(`${site.url}#node=Law+3`);
  await alert.getByText("0.bin: the server answered 503").waitFor();
  await atlas.page.unroute("**/*-0.bin");
  await alert.getByText(".bin: no answer").waitFor();
  await atlas.page.unroute("**/*.bin");
  await atlas.details.getByRole("heading", { name: "Law 3" }).waitFor();
  await alert.waitFor({ state: "hidden" });
});

test("a page that is opened as a file says that it needs a server", async ({ newTab }) => {
  const { page } = await newTab();
  await page.goto(pathToFileURL(path.join(site.folder, "index.html")).href);
  await page.getByRole("alert").getByText("netatlas serve").waitFor();
});

for (const [name, habits] of Object.entries(HOSTS)) {
  test(`a site works on ${name}, and tells a visitor when it has been replaced`, async ({ newTab }) => {
    const folder = path.join(site.folder, "..", name, "/");
    await netatlas("build", site.mapFile, "-o", folder);
    const host = await publish(folder, habits);
    onTestFinished(() => host.close());
    const [router, idler] = [await newTab(STILL), await newTab(STILL)];
    await router.visit(`${host.url}#from=Law+3&to=Physics+140`);
    await router.details.getByRole("button", { name: /By any link/ }).waitFor();
    await expect.poll(async () => texts(await router.seen())).toContain("Physics 140");

    await idler.visit(host.url);
    await netatlas("build", site.mapFile, "--where=year<1905", "-o", folder);
    await idler.page.getByRole("combobox", { name: "Search the map" }).fill("law 149");
    await idler.page.getByRole("alert").getByText("reload the page").waitFor();
  });
}

test("a site has the style that it was built with, and its legend hides classes", async ({ newTab }) => {
  const styled = await tiledSite(
    fields(),
    "--colour-by=core",
    "--size-by=year",
    "--title=Fields",
    "--where=year<1905",
  );
  const atlas = await newTab(STILL);
  await atlas.visit(styled.url);
  expect(await atlas.page.getByRole("heading", { level: 1 }).innerText()).toBe("Fields");
  await expect.poll(async () => (await atlas.seen()).discs.length).toBe(20);
  await atlas.legend.getByText("Legend").click();
  expect(await atlas.legend.getByLabel("Colour by").inputValue()).toBe("core");
  const seen = await atlas.after(() => atlas.legend.getByRole("checkbox", { name: /paper/ }).uncheck());
  expect(new Set(texts(seen).map((text) => Number(text.split(" ")[1]) % 3))).toEqual(new Set([0]));
  await styled.close();
});
