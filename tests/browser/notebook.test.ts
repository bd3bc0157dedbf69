import { afterAll, beforeAll, expect } from "vitest";
import { test } from "../harness";
import { startLab } from "../harness/jupyter";
import { pointAt } from "../harness/labels";

const WINDOW = { viewport: { width: 1400, height: 900 }, reducedMotion: "reduce" } as const;
const GRID = "import netatlas, networkx as nx\ngrid = nx.grid_2d_graph(4, 4)";
const ONE_MAP = `${GRID}\nmap = netatlas.build(grid)\nwidget = map.widget\nmap`;

let lab: Awaited<ReturnType<typeof startLab>>;
beforeAll(async () => void (lab = await startLab()));
afterAll(() => lab.close());

test("selection, route and view go both ways, under Python's own keys", async ({ newTab }) => {
  const atlas = await newTab(WINDOW);
  const notebook = await lab.run(atlas.page, ONE_MAP);
  const canvas = atlas.page.locator("canvas.map");
  const [x, y] = pointAt(await atlas.seen(), "(1, 1)");
  await canvas.click({ position: { x, y } });
  await expect.poll(() => notebook.evaluate("widget.selection")).toBe("(1, 1)");

  await notebook.execute("widget.selection = (2, 3)");
  await expect.poll(() => atlas.details.getByRole("heading").first().innerText()).toBe("(2, 3)");

  await atlas.button("Route from here").click();
  await atlas.search("(0, 3)", "To");
  await expect
    .poll(() => notebook.evaluate("widget.route, widget.selection"))
    .toBe("(((2, 3), (0, 3)), None)");

  await notebook.execute("widget.route = (0, 0), (0, 2)");
  const stops = atlas.details.locator(".steps button bdi");
  await expect.poll(() => stops.allInnerTexts()).toEqual(["(0, 0)", "(0, 1)", "(0, 2)"]);

  await atlas.seen();
  await notebook.execute("widget.view = (*map.positions[2, 2], 1)");
  const middle = Number(await notebook.evaluate("map.positions[2, 2][0]"));
  await expect.poll(async () => (await atlas.seen()).x).toBeCloseTo(middle);
  await atlas.page.getByRole("application").press("ArrowRight");
  await expect
    .poll(async () => Number(await notebook.evaluate("widget.view[0]")))
    .toBeGreaterThan(middle + 1);
});

test("the style, the set and a new name go both ways, and so does taking the name back", async ({
  newTab,
}) => {
  const atlas = await newTab(WINDOW);
  const notebook = await lab.run(atlas.page, ONE_MAP);
  await atlas.legend.getByText("Legend").click();
  await atlas.legend
    .getByRole("button", { name: /^Rename/ })
    .first()
    .click();
  await atlas.page.keyboard.type("Flatland");
  await atlas.page.keyboard.press("Enter");
  const isKnown = () => notebook.evaluate("'Flatland' in map.countries.values()");
  await expect.poll(isKnown).toBe("True");
  await atlas.button("Undo").click();
  await expect.poll(isKnown).toBe("False");

  await atlas.legend.getByLabel("Size by").selectOption("degree");
  await expect.poll(() => notebook.evaluate("widget.size_by")).toBe("'degree'");
  await notebook.execute("widget.where = 'degree < 4'");
  await expect.poll(() => atlas.legend.locator("summary").innerText()).toContain("12 of 16 match");
  await atlas.search("(0, 0)");
  await atlas.button("1 step around").click();
  await expect.poll(() => notebook.evaluate("sorted(widget.set)")).toBe("[(0, 0), (0, 1), (1, 0)]");
});

test("values that a style is given reach the live map", async ({ newTab }) => {
  const atlas = await newTab(WINDOW);
  const notebook = await lab.run(atlas.page, ONE_MAP);
  await atlas.seen();
  await notebook.execute(
    "map.present(colour_by={node: 'odd' if sum(node) % 2 else 'even' for node in grid});",
  );
  await atlas.legend.getByText("Legend").click();
  await atlas.legend.getByLabel("odd").uncheck();
  await expect.poll(() => notebook.evaluate("len(map.chosen)")).toBe("8");
});

test("the wheel and the keys are the notebook's until the map is clicked, and the theme is too", async ({
  newTab,
}) => {
  const atlas = await newTab(WINDOW);
  const { page } = atlas;
  const notebook = await lab.run(page, ONE_MAP, "print('\\n' * 80)");
  const canvas = page.locator("canvas.map");
  const top = async () => (await canvas.boundingBox())?.y ?? NaN;
  await canvas.hover();
  const [{ scale }, topBefore] = [await atlas.seen(), await top()];
  await page.mouse.wheel(0, 60);
  await expect.poll(top).toBeLessThan(topBefore);
  expect((await atlas.seen()).scale).toBe(scale);

  await canvas.click({ position: { x: 20, y: 300 } });
  await canvas.hover();
  expect((await atlas.after(() => page.mouse.wheel(0, 200))).scale).toBeLessThan(scale);
  const cells = await page.locator(".jp-Cell").count();
  await page.keyboard.type("ab");
  await page.getByRole("combobox", { name: "Search the map" }).pressSequentially("ab");
  expect(await page.locator(".jp-Cell").count()).toBe(cells);

  const scheme = () => canvas.evaluate((canvas) => getComputedStyle(canvas).colorScheme);
  expect(await scheme()).toBe("light");
  await notebook.command("apputils:change-theme", { theme: "JupyterLab Dark" });
  await expect.poll(scheme).toBe("dark");
});

test("25 maps in five layouts share one viewer and one engine, and ask no other host", async ({ newTab }) => {
  const atlas = await newTab(WINDOW);
  const { page } = atlas;
  const parts: string[] = [];
  let bytes = 0;
  page.on("websocket", (socket) =>
    socket.on("framereceived", ({ payload }) => {
      bytes += payload.length;
      parts.push(...(/"part": ?"(viewer|engine)"/.exec(payload.toString())?.slice(1) ?? []));
    }),
  );
  const notebook = await lab.run(
    page,
    `${GRID}
layouts = ["atlas", "districts", "labelled", "split", "compound"]
maps = [netatlas.build(grid, layout=layout) for layout in layouts * 5]
display(*maps)`,
  );
  await expect.poll(() => page.locator("canvas.map").count()).toBe(25);
  await expect.poll(() => page.getByText("Loading the map").count()).toBe(0);
  expect(parts).toEqual(["viewer"]);

  bytes = 0;
  await notebook.execute("for map in maps[-5:]: map.widget.selection = (1, 2)");
  await expect.poll(() => atlas.details.getByRole("heading", { name: "(1, 2)" }).count()).toBe(5);
  expect(parts).toEqual(["viewer", "engine"]);
  const engine = Number(await notebook.evaluate("len(netatlas._native.widget_part('engine'))"));
  expect(bytes).toBeLessThan(2 * engine);
  expect(atlas.requests.filter((url) => /^https?:/.test(url) && !url.startsWith(lab.origin))).toEqual([]);
});
