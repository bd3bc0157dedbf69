import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import * as vite from "vite";
import { afterAll, beforeAll, expect } from "vitest";
import { bundleModules } from "../../scripts/lib/npm-package.js";
import type * as Package from "../../web/src/package/browser";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { texts } from "../harness/labels";
import { FERRIES } from "../harness/networks";
import { serve } from "../../scripts/lib/static-host.js";

let folder: string;
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), "netatlas-"));
  await bundleModules(vite, folder);
  const { build, rename } = (await import(path.join(folder, "node.js"))) as typeof Package;
  const map = await build(new File([FERRIES.text], FERRIES.name));
  const update = await build(new File([FERRIES.text.replace("Cusco [weight", "Quito [weight")], "next.dot"), {
    like: map,
  });
  expect(JSON.parse(await update.text())).toMatchObject({ changes: { new_nodes: ["Quito"] } });
  expect(await (await rename(map, { Norway: "The North" })).text()).toContain('"label":"The North"');
  await expect(rename(map, { Narnia: "The North" })).rejects.toThrow('has the name or the id "Narnia"');
  await writeFile(path.join(folder, "map.json"), await map.text());
  await writeFile(path.join(folder, FERRIES.name), FERRIES.text);
  server = await serve(folder);
});

afterAll(async () => {
  await server.close();
  await rm(folder, { recursive: true });
});

async function visit(atlas: AtlasPage, body: string) {
  const head = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
    <style>input, canvas { display: none !important }</style>
    <script type="module" src="netatlas.js"></script>`;
  await writeFile(path.join(folder, "index.html"), head + body);
  return atlas.visit(server.url);
}

test("25 finished maps take a small download and no engine, until one is used", async ({ newTab }) => {
  const atlas = await newTab({ reducedMotion: "reduce" });
  const { page } = atlas;
  const seen = await visit(atlas, `<net-atlas src="map.json"></net-atlas>`.repeat(25));
  expect(texts(seen)).toContain("Oslo");
  await expect.poll(() => page.getByRole("application", { name: "Map of ferries.dot" }).count()).toBe(25);

  const downloads = new Set(atlas.requests.filter((url) => url.startsWith("http")));
  expect([...downloads]).toEqual(["", "netatlas.js", "map.json"].map((name) => server.url + name));
  expect(gzipSync(await readFile(path.join(folder, "netatlas.js"))).length).toBeLessThan(250_000);
  expect(page.workers()).toHaveLength(0);

  await page.mouse.move(500, 300);
  await page.mouse.wheel(0, 100);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(100);
  expect((await atlas.seen()).scale).toBe(seen.scale);

  const first = page.locator("net-atlas").first();
  await first.getByRole("combobox", { name: "Search the map" }).fill("leith");
  await first.getByRole("option", { name: "Leith" }).click();
  await first.getByRole("heading", { name: "Leith" }).waitFor();
  expect(await first.evaluate((map: Package.NetAtlasElement) => map.selection)).toBe("Leith");
  expect(page.workers()).toHaveLength(1);

  await first.evaluate((map) => map.remove());
  await expect.poll(() => page.workers()).toHaveLength(0);
});

test.for([
  ["default-src 'self'", "map.json", 0],
  ["default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:", "ferries.dot", 1],
] as const)(
  "under the policy %s, the element shows %s and breaks no rule",
  async ([policy, src, workers], { newTab }) => {
    const atlas = await newTab({ reducedMotion: "reduce" });
    const { page } = atlas;
    const refusals: string[] = [];
    page.on(
      "console",
      (message) => message.text().includes("Content Security") && refusals.push(message.text()),
    );
    await page.route(server.url, (route) =>
      route.fulfill({
        headers: { "content-type": "text/html", "content-security-policy": policy },
        body: `<!doctype html><script type="module" src="netatlas.js"></script><net-atlas src="${src}"></net-atlas>`,
      }),
    );
    expect(texts(await atlas.visit(server.url))).toContain("Oslo");
    expect((await page.locator("canvas.map").boundingBox())?.height).toBe(480);
    expect(await page.evaluate(() => [...document.fonts].map(({ status }) => status))).toEqual(["loaded"]);
    expect([refusals, page.workers().length]).toEqual([[], workers]);
  },
);

test("the script for development servers works far from its other files", async ({ newTab }) => {
  const atlas = await newTab({ reducedMotion: "reduce" });
  await cp(path.join(folder, "development.js"), path.join(folder, "moved/netatlas.js"));
  await writeFile(
    path.join(folder, "moved/index.html"),
    `<!doctype html><script type="module" src="netatlas.js"></script><net-atlas src="../ferries.dot"></net-atlas>`,
  );
  expect(texts(await atlas.visit(`${server.url}moved/`))).toContain("Oslo");
});

test("the element lays out a network, and its state goes both ways", async ({ newTab }) => {
  const atlas = await newTab({ reducedMotion: "reduce" });
  const { page } = atlas;
  await visit(atlas, `<net-atlas src="ferries.dot" layout="districts" theme="dark"></net-atlas>`);
  expect(await page.evaluate(() => window.lastDrawing?.scene.layout)).toBe("districts");
  const map = page.locator("net-atlas");
  const panelColour = () =>
    map.getByRole("search").evaluate((card) => getComputedStyle(card).backgroundColor);
  expect(await panelColour()).toBe("rgb(31, 35, 41)");
  await map.evaluate((map: Package.NetAtlasElement) => (map.theme = "auto"));
  expect(await panelColour()).toBe("rgb(255, 254, 251)");

  const news = await map.evaluateHandle((map: Package.NetAtlasElement) => {
    const news: unknown[] = [];
    map.addEventListener("change", ({ detail }) => news.push(detail));
    map.addEventListener("error", ({ message }) => news.push(message));
    map.route = { from: "Oslo", to: "Hull" };
    map.view = { x: 100, y: 120, scale: 0.75 };
    return news;
  });
  await page.getByRole("heading", { name: "Routes" }).waitFor();
  expect(await atlas.seen()).toMatchObject({ x: 100, y: 120, scale: 0.75 });
  expect(await news.jsonValue()).toEqual([]);

  await atlas.button("Close").click();
  await expect.poll(() => news.jsonValue()).toEqual([{ route: null }]);

  const chosen = await map.evaluate((map: Package.NetAtlasElement) => {
    map.presentation = { where: ["degree > 1"], set: ["Bergen"], steps: 1 };
    return map.chosen();
  });
  expect(chosen.sort()).toEqual(["Bergen", "Leith", "Oslo"]);
  await atlas.legend.getByText("Legend").click();
  await atlas.button("Clear").click();
  await expect.poll(() => news.jsonValue()).toContainEqual({ presentation: { set: ["Bergen"], steps: 1 } });

  await map.evaluate((map: Package.NetAtlasElement) => (map.src = "missing.csv"));
  await expect.poll(() => news.jsonValue()).toContain("missing.csv: the download failed (HTTP 404).");
});
