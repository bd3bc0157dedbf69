import { expect } from "vitest";
import { SAMPLES } from "../../web/src/app/samples";
import { test } from "../harness";
import { framesOf } from "../harness/frames";
import { texts } from "../harness/labels";
import { chain } from "../harness/networks";

test("the site opens on a sample, and asks for nothing outside its own folder", async ({ newTab, site }) => {
  const atlas = await newTab();
  expect((await atlas.visit(site)).labels.length).toBeGreaterThan(0);
  expect(atlas.requests.some((url) => url.endsWith(".wasm"))).toBe(true);
  expect(atlas.requests.filter((url) => !url.startsWith(site) && !url.startsWith("blob:"))).toEqual([]);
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
