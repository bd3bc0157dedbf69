import { readFile } from "node:fs/promises";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { exported } from "../harness/exported";
import { texts } from "../harness/labels";
import { chain, towns } from "../harness/networks";

const LABELS = ["</script>", "<img onerror=x()>", "=1+1", "<!--", "$& \\u003c"];

/** All texts and attribute values of an XML file. */
async function stringsIn({ page }: AtlasPage, file: string): Promise<(string | null)[]> {
  return page.evaluate(
    (xml) => {
      const elements = [...new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("*")];
      return elements.flatMap(({ textContent, attributes }) => [
        textContent,
        ...[...attributes].map(({ value }) => value),
      ]);
    },
    await readFile(file, "utf8"),
  );
}

test("labels stay text in every export", async ({ mapOf, newTab }) => {
  const atlas = await mapOf(chain(LABELS));
  for (const format of ["svg", "graphml", "gexf"])
    expect(await stringsIn(atlas, await exported(atlas, format))).toEqual(expect.arrayContaining(LABELS));
  for (const format of ["geojson", "json"]) {
    const json = JSON.stringify(JSON.parse(await readFile(await exported(atlas, format), "utf8")));
    for (const label of LABELS) expect(json).toContain(JSON.stringify(label));
  }
  expect(await readFile(await exported(atlas, "csv"), "utf8")).toContain("'=1+1");

  // From the site, and then from the page that it gave.
  let page = atlas;
  for (let copy = 0; copy < 2; copy++) {
    const file = await exported(page, "html");
    expect(path.basename(file)).toBe("chain.map.html");
    page = await newTab({ offline: true });
    expect(texts(await page.visit(pathToFileURL(file).href)).sort()).toEqual(LABELS.toSorted());
    expect(await page.page.locator("img").count()).toBe(0);
    expect(await page.page.getByRole("application").count()).toBe(1);
  }
});

test("a picture for a slide has its shape, may go without labels, and has nothing from under the table", async ({
  mapOf,
}) => {
  const atlas = await mapOf(towns(300), { fragment: "table=yes" });
  const size = async (more: { shape?: string }) => {
    const png = await readFile(await exported(atlas, "png", { area: "view", width: 1280, ...more }));
    return [png.readUInt32BE(16), png.readUInt32BE(20)];
  };
  expect(await size({ shape: "16:9" })).toEqual([1280, 720]);
  expect(await size({})).toEqual([1280, Math.round(Number((await atlas.table.boundingBox())?.y))]);
  const strings = await stringsIn(atlas, await exported(atlas, "svg", { area: "whole", hasLabels: false }));
  expect(strings.filter((text) => /^Town \d+$/.test(text ?? ""))).toEqual([]);
});

test("a picture shows the whole map or the view, at the size asked for", async ({ mapOf }) => {
  const atlas = await mapOf(towns(300));
  const townsIn = async (area: string) => {
    const strings = await stringsIn(atlas, await exported(atlas, "svg", { area }));
    return new Set(strings.filter((text) => /^Town \d+$/.test(text ?? "")));
  };
  const seen = await atlas.press("+");
  expect((await townsIn("whole")).size).toBe(300);
  const inView = await townsIn("view");
  expect(inView.size).toBeLessThan(300);
  expect([...inView]).toEqual(expect.arrayContaining([texts(seen)[0]]));

  const png = await readFile(await exported(atlas, "png", { area: "view", width: 640 }));
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    "PNG",
    640,
    400,
  ]);
  // A blank one would pack into far less.
  expect(png.length).toBeGreaterThan(20_000);
});
