import { gzipSync } from "node:zlib";
import type { Route } from "playwright-core";
import { expect } from "vitest";
import { SAMPLES } from "../../web/src/app/samples";
import { test } from "../harness";
import { framesOf } from "../harness/frames";
import { texts } from "../harness/labels";
import { chain } from "../harness/networks";

test("the site opens on a sample, and asks for nothing outside its own folder", async ({ newTab, site }) => {
  const atlas = await newTab();
  expect((await atlas.visit(site)).labels.length).toBeGreaterThan(0);
  await atlas.page.getByRole("combobox", { name: "Search the map" }).fill("violin");
  await atlas.page.getByRole("option", { name: "violin" }).first().waitFor();
  expect(atlas.requests.some((url) => url.endsWith(".xz"))).toBe(true);
  expect(atlas.requests.filter((url) => !url.startsWith(site) && !url.startsWith("blob:"))).toEqual([]);
});

test("the first map needs no engine, comes in 600 kB, and is the one that the engine makes", async ({
  newTab,
  site,
}) => {
  const atlas = await newTab({ reducedMotion: "reduce" });
  const { page } = atlas;
  const held: Route[] = [];
  await page.route(/\.xz$|wordnet/, (route) => void held.push(route));
  const sizes: Promise<number>[] = [];
  page.on("response", (response) => sizes.push(response.body().then((body) => gzipSync(body).length)));
  await atlas.visit(site);
  expect((await Promise.all(sizes)).reduce((sum, size) => sum + size)).toBeLessThan(600_000);
  const early = await atlas.press("+");

  await page.getByRole("combobox", { name: "Search the map" }).fill("violin");
  await page.getByText("Loading the layout engine").waitFor();
  await page.route(/\.xz$/, (route) => route.continue());
  await held[0].continue();
  await page.getByRole("option", { name: "violin" }).first().waitFor();
  expect(await page.getByText("Loading the layout engine").isVisible()).toBe(false);

  const later = await newTab({ reducedMotion: "reduce" });
  await later.visit(site);
  await later.open(chain(["Another"]));
  await later.after(() => later.page.getByLabel("Samples", { exact: true }).selectOption("wordnet"));
  expect((await later.press("+")).labels).toEqual(early.labels);
});

test("an engine that did not load is tried again at the next question", async ({ newTab, site }) => {
  const atlas = await newTab();
  const search = atlas.page.getByRole("combobox", { name: "Search the map" });
  await atlas.page.route(/\.xz$/, (route) => route.fulfill({ status: 503 }));
  await atlas.visit(site);
  await search.fill("viol");
  await atlas.page
    .getByRole("alert")
    .getByText("The layout engine: the download failed (HTTP 503).")
    .waitFor();

  await atlas.page.unrouteAll();
  await search.fill("violin");
  await atlas.page.getByRole("option", { name: "violin" }).first().waitFor();
});

test("a browser that is too old is told so", async ({ browser, site }) => {
  const page = await browser.newPage();
  await page.addInitScript(() => Reflect.deleteProperty(AbortSignal, "any"));
  await page.goto(site);
  expect(await page.locator("body").innerText()).toMatch(/^This browser is too old .* Safari 17\.4\.$/);
});

test("each sample opens with its credit", async ({ atlas }) => {
  for (const { title, credit, options } of SAMPLES.toReversed()) {
    const picker = atlas.page.getByLabel("Samples", { exact: true });
    const seen = await atlas.after(() => picker.selectOption({ label: title }));
    const isNested = options?.layout === "compound";
    const drawn = isNested ? (await framesOf(atlas)).titles : [...seen.labels, ...seen.dots];
    expect(drawn.length, title).toBeGreaterThan(0);
    expect(await atlas.page.getByRole("heading", { level: 1 }).innerText()).toBe(title);
    expect(await atlas.page.getByRole("link").innerText()).toBe(credit?.text);
  }
});

test("labels are drawn in the font that the core measured", async ({ atlas }) => {
  const faces = await atlas.page.evaluate(() =>
    [...document.fonts].map((face) => [face.family, face.status]),
  );
  expect(faces).toEqual([["netatlas-label", "loaded"]]);
});

test("a host that forbids workers still gets its maps", async ({ newTab, site }) => {
  const atlas = await newTab();
  await atlas.page.route(site, async (route) => {
    const headers = { "content-type": "text/html", "content-security-policy": "worker-src 'none'" };
    await route.fulfill({ response: await route.fetch(), headers });
  });
  await atlas.visit(site);

  expect(texts(await atlas.open(chain(["Here", "There"]))).sort()).toEqual(["Here", "There"]);
  expect(atlas.page.workers()).toEqual([]);
});
