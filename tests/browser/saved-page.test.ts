import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { test } from "../harness";
import { texts } from "../harness/labels";
import { chain, towns } from "../harness/networks";

test("a saved page works offline from file://, and maps other files too", async ({ newTab, build }) => {
  const url = pathToFileURL(await build(towns(300), "towns.html")).href;
  const atlas = await newTab({ offline: true });

  const seen = await atlas.visit(url);
  expect(await atlas.page.title()).toBe("towns.csv · netatlas");
  expect(seen.labels.length).toBeGreaterThan(0);
  expect((await atlas.press("+")).scale).toBeGreaterThan(seen.scale);
  expect(atlas.page.workers()).toHaveLength(1);

  expect(texts(await atlas.open(chain(["Another"])))).toEqual(["Another"]);
  expect(atlas.requests.filter((request) => !/^(blob|data):/.test(request))).toEqual([url]);
});

test("markup in labels and in the file's name stays text", async ({ newTab, build }) => {
  const labels = ["</script>", "<!--", "<script>", "<img src=x>", "&lt;", "$& \\u003c"];
  const name = "<img src=x>.json";
  const atlas = await newTab();

  const seen = await atlas.visit(pathToFileURL(await build(chain(labels, name), "markup.html")).href);
  expect(texts(seen).sort()).toEqual(labels.toSorted());
  expect(await atlas.page.getByRole("heading").innerText()).toBe(name);
  expect(await atlas.page.locator("img").count()).toBe(0);
});
