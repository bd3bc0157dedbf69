import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { test } from "../harness";
import type { AtlasPage, Point } from "../harness/atlas-page";
import { type Frames, framesOf } from "../harness/frames";

const port = (id: string, side: string) => ({ id, layoutOptions: { "port.side": side } });
const edge = (source: string, target: string) => ({
  id: source + target,
  sources: [source],
  targets: [target],
});
const pump = (id: string) => ({ id, children: [{ id: `${id}-rotor`, labels: [{ text: "rotor" }] }] });

/** In ELK JSON. Water runs from the well through the mill to its stone, and the two pumps are alike. */
const MILL = {
  name: "mill.json",
  text: JSON.stringify({
    id: "root",
    children: [
      { id: "well", ports: [port("water", "EAST")] },
      {
        id: "mill",
        ports: [port("inlet", "WEST")],
        children: [{ id: "wheel", children: [{ id: "stone" }, { id: "axle" }] }],
        edges: [edge("inlet", "stone")],
      },
      pump("left"),
      pump("right"),
    ],
    edges: [edge("water", "inlet"), { id: "leak", source: "well", sourcePort: "crack", target: "left" }],
  }),
};
const FARM = {
  name: "farm.dot",
  text: `digraph {
    subgraph cluster_a { label=barn; cow; hen }
    subgraph cluster_b { label=shop; milk; eggs }
    cow -> milk
    hen -> eggs
  }`,
};

async function after(atlas: AtlasPage, action: () => Promise<unknown>): Promise<Frames> {
  await atlas.after(action);
  return framesOf(atlas);
}

async function click(atlas: AtlasPage, name: string): Promise<Frames> {
  await atlas.click((await framesOf(atlas)).nodes[name]);
  return framesOf(atlas);
}

test("a click opens a group and leaves it where it is, and the address and Back know", async ({ mapOf }) => {
  const atlas = await mapOf(MILL);
  const before = await framesOf(atlas);
  expect(before.titles).toEqual(["mill", "left", "right"]);
  const [worker] = atlas.page.workers();

  const opened = await click(atlas, "wheel");
  expect(opened.titles).toContain("wheel");
  for (const axis of [0, 1]) expect(opened.nodes.wheel[axis]).toBeCloseTo(before.nodes.wheel[axis], 0);
  expect((await click(atlas, "mill")).titles).toEqual(["left", "right"]);
  expect((await after(atlas, () => atlas.page.goBack())).titles).toEqual(opened.titles);
  expect(atlas.page.workers()).toEqual([worker]);

  await atlas.page.reload();
  expect((await framesOf(atlas)).titles).toEqual(opened.titles);
});

test("a long strip opens where it can be read, and the button still shows all of it", async ({ mapOf }) => {
  const steps = Array.from({ length: 60 }, (_, step) => `step${step}`).join(" -> ");
  const text = `digraph { start -> step0; subgraph cluster_loop { label=loop; ${steps} } }`;
  const atlas = await mapOf({ name: "strip.dot", text }, { fragment: "layout=compound" });
  const isOnScreen = ([x, y]: Point) => x > 0 && x < 1280 && y > 0 && y < 800;
  expect((await atlas.seen()).scale).toBeCloseTo(1);
  expect(isOnScreen((await framesOf(atlas)).nodes.start)).toBe(true);

  const whole = await after(atlas, () => atlas.button("Show the whole map").click());
  expect(Object.values(whole.nodes).every(isOnScreen)).toBe(true);
});

test("a frame is seen to grow, unless motion is unwelcome", async ({ mapOf }) => {
  const isSeenToGrow = async (reducedMotion: "reduce" | "no-preference") => {
    const atlas = await mapOf(MILL, { reducedMotion });
    // However slow the machine, the animation gets no further than its start.
    const scales = await atlas.page.evaluateHandle(() => {
      const [scales, now] = [[] as number[], performance.now()];
      performance.now = () => now;
      addEventListener("netatlas-draw", ({ detail }) => {
        if (!detail.scene.nesting?.frames.some(({ title }) => title === "wheel")) return;
        const part = detail.parts?.find(({ title }) => title === "wheel");
        scales.push((part?.display ?? detail).camera.scale / detail.camera.scale);
      });
      return scales;
    });
    await atlas.page.mouse.click(...(await framesOf(atlas)).nodes.wheel);
    await atlas.page.waitForFunction((scales) => scales.length > 0, scales);
    return scales.evaluate(([first]) => first < 1);
  };
  expect([await isSeenToGrow("no-preference"), await isSeenToGrow("reduce")]).toEqual([true, false]);
});

test("the bar opens to a depth, and duplicates as one frame or one by one", async ({ mapOf }) => {
  const atlas = await mapOf(MILL);
  const openTo = (label: string) =>
    after(atlas, () => atlas.page.getByLabel("Open to a depth").selectOption({ label }));
  expect((await openTo("All closed")).titles).toEqual([]);
  expect(await openTo("All open")).toMatchObject({ titles: ["mill", "left", "right", "wheel"], dashed: 0 });
  const shared = await after(atlas, () => atlas.page.getByLabel("Share duplicates").check());
  expect(shared).toMatchObject({ titles: ["mill", "left", "wheel"], dashed: 1 });
});

test("a frame's title leads to its group's details, where the keyboard closes it", async ({ mapOf }) => {
  const atlas = await mapOf(MILL);
  await atlas.click((await framesOf(atlas)).titleAt.mill);
  expect(await atlas.details.getByRole("list", { name: "Members" }).innerText()).toContain("wheel");
  const closed = await after(atlas, () => atlas.button("Close the group").press("Enter"));
  expect(closed.titles).toEqual(["left", "right"]);
  expect((await after(atlas, () => atlas.page.keyboard.press("Enter"))).titles).toContain("mill");
});

test("Shift and a click give a group's details, whatever is selected", async ({ mapOf }) => {
  const atlas = await mapOf(MILL);
  await atlas.search("well");
  const { titles } = await framesOf(atlas);
  await atlas.page.keyboard.down("Shift");
  for (const name of ["wheel", "left"]) {
    expect((await click(atlas, name)).titles).toEqual(titles);
    expect(await atlas.details.getByRole("heading", { level: 2 }).innerText()).toBe(name);
  }
});

test("a port is followed through the frames, and one that is not defined is red", async ({ mapOf }) => {
  const atlas = await mapOf(MILL, { fragment: "expand=all" });
  const { ports } = await framesOf(atlas);
  expect(await atlas.colourAt(ports.crack)).toBe("#e3101c");
  await atlas.click(ports.water);
  expect((await framesOf(atlas)).marked).toEqual(["mill>wheel", "well>mill", "wheel>stone"]);
  expect(await atlas.details.getByRole("list", { name: "To" }).innerText()).toContain("stone");
});

test("search and routes open the way to hidden nodes, and mark only their own wires", async ({ mapOf }) => {
  const atlas = await mapOf(FARM, { fragment: "layout=compound&expand=0" });
  await atlas.search("milk");
  expect(await framesOf(atlas)).toMatchObject({ titles: ["shop"], marked: ["barn>shop", "shop>milk"] });
  await atlas.after(() => atlas.button("Route to here").click());
  await atlas.search("cow", "From");
  expect((await framesOf(atlas)).marked).toEqual(["barn>shop", "cow>barn", "shop>milk"]);
});

test("the source and the drawing lead to each other", async ({ mapOf }) => {
  const atlas = await mapOf(MILL);
  const source = atlas.page.getByRole("region", { name: "Source" });
  await atlas.after(() => atlas.button("Source").click());
  await atlas.search("axle");
  expect((await source.locator("[aria-current]").allInnerTexts()).map((line) => line.trim())).toEqual([
    "{",
    '"id": "axle"',
    "}",
  ]);
  await atlas.after(() => source.getByText('"id": "stone"').click());
  expect(await atlas.details.getByRole("heading", { level: 2 }).innerText()).toBe("stone");
});

test("the source marks the text of a wire", async ({ mapOf }) => {
  const pair = { name: "pair.dot", text: "digraph {\n  cow\n  milk\n  cow -> milk\n}" };
  const atlas = await mapOf(pair, { fragment: "layout=compound" });
  await atlas.after(() => atlas.button("Source").click());
  const { cow, milk } = (await framesOf(atlas)).nodes;
  await atlas.click([(cow[0] + milk[0]) / 2, (cow[1] + milk[1]) / 2]);
  const marked = atlas.page.getByRole("region", { name: "Source" }).locator("[aria-current]");
  await expect.poll(async () => (await marked.allInnerTexts()).join().trim()).toBe("cow -> milk");
});

test("a saved map keeps its open groups, and as a page opens and closes more", async ({
  mapOf,
  newTab,
  build,
}) => {
  const atlas = await mapOf(MILL);
  const { titles } = await click(atlas, "wheel");
  const [download] = await Promise.all([atlas.page.waitForEvent("download"), atlas.button("Save").click()]);
  const saved = { name: "mill.map.json", text: await readFile(await download.path(), "utf8") };

  const page = await newTab({ offline: true, reducedMotion: "reduce" });
  await page.visit(pathToFileURL(await build(saved, "mill.html")).href);
  expect((await framesOf(page)).titles).toEqual(titles);
  expect((await click(page, "mill")).titles).toEqual(["left", "right"]);
});
