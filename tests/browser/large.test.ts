import { readFile } from "node:fs/promises";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { findChromium } from "../../scripts/lib/chromium.js";
import { test } from "../harness";
import { AtlasPage } from "../harness/atlas-page";
import { downloaded } from "../harness/exported";
import { FERRIES, towns } from "../harness/networks";

test("the top levels of a large network show as they form, until its map takes over", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  const sizes = await atlas.page.evaluateHandle(() => {
    const sizes: number[] = [];
    addEventListener("netatlas-draw", ({ detail }) => sizes.push(detail.scene.places.x.length), true);
    return sizes;
  });
  await atlas.open(towns(10_000));

  const [first, ...later] = await sizes.jsonValue();
  expect(first).toBeGreaterThan(10);
  expect(first).toBeLessThan(5000);
  expect(later.at(-1)).toBe(10_000);
  expect(await atlas.page.locator("canvas.map").count()).toBe(1);
  expect((await atlas.search("Town 9999")).callouts[0].text).toBe("Town 9999");
});

test("cancelling takes the top levels away, and brings the open map back", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  await atlas.choose(towns(50_000));
  await atlas.page.locator("#peek canvas.map").waitFor();
  expect(await atlas.page.locator("#caption").isVisible()).toBe(false);

  await atlas.button("Cancel").click();
  expect(await atlas.page.locator("#peek").isVisible()).toBe(false);
  expect((await atlas.search("Leith")).callouts[0].text).toBe("Leith");
});

test("a limit that only a tab has points to the command, and no other does", async ({ mapOf }) => {
  const atlas = await mapOf(FERRIES);
  const errorOf = async (name: string, text: string) => {
    await atlas.choose({ name, text });
    return atlas.page.getByRole("alert").filter({ hasText: name }).innerText();
  };
  const advice = /limit of 2000000 nodes in a browser tab.* netatlas build/;
  expect(await errorOf("leaves.nwk", `(${",".repeat(2_100_000)});`)).toMatch(advice);
  expect(await errorOf("long.net", `*Vertices 2100000\n% ${"-".repeat(1_200_000)}`)).toMatch(advice);

  const anywhere = await errorOf("short.net", "*Vertices 2100000");
  expect(anywhere).toContain("for a file of this size");
  expect(anywhere).not.toContain("netatlas build");
});

test("running out of memory points to the command, and harms no map", async ({ site }) => {
  const args = ["--js-flags=--wasm-max-mem-pages=240"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  onTestFinished(() => browser.close());
  const atlas = await AtlasPage.watch(await browser.newPage({ reducedMotion: "reduce" }));
  atlas.page.setDefaultTimeout(120_000);
  const { name, text } = towns(3000);
  await atlas.page.route(new URL(name, site).href, (route) => route.fulfill({ body: text }));
  await atlas.visit(`${site}?file=${name}#node=Town 2999`);
  const alert = atlas.page.getByRole("alert");

  await atlas.choose(towns(100_000, "world.csv"));
  expect(await alert.innerText()).toMatch(
    /world\.csv: .* more memory than a browser tab has.* netatlas build/,
  );
  await atlas.button("Dismiss").click();

  // Each edit keeps a copy of the map to go back to.
  for (let edits = 0; !(await alert.isVisible()); edits++) {
    expect(edits).toBeLessThan(20);
    await atlas.page.getByLabel("Move to level").selectOption(String(1 + (edits % 2)));
    await atlas.page.locator("[aria-busy]").waitFor({ state: "detached" });
  }
  expect(await alert.innerText()).toMatch(/towns\.csv: .* more memory than a browser tab has/);

  expect((await atlas.search("Town 78")).callouts[0].text).toBe("Town 78");
  expect(await readFile(await downloaded(atlas.page, "Save"), "utf8")).toContain('"Town 2999"');
  expect(await alert.count()).toBe(1);
  await atlas.after(() => atlas.button("Undo").click());
  expect(await alert.count()).toBe(0);
  expect((await atlas.search("Town 77")).callouts[0].text).toBe("Town 77");
});
