import { readFile } from "node:fs/promises";
import { expect } from "vitest";
import { test } from "../harness";
import type { AtlasPage, Point } from "../harness/atlas-page";
import { exported } from "../harness/exported";
import { named, type Node, nodesOf, overlapping } from "../harness/figures";
import { towns } from "../harness/networks";

const TOWNS = towns(24);
const LETTERS = ["A", "B", "C", "D", "E", "F", "G"];
/** Everyone knows everyone, which takes at least nine crossings. */
const CLIQUE = {
  name: "clique.csv",
  text: [
    "source,target",
    ...LETTERS.flatMap((a, index) => LETTERS.slice(index + 1).map((b) => `${a},${b}`)),
  ].join("\n"),
};
const LABELLED = { fragment: "layout=labelled" };

const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const bare = (nodes: Node[]) => nodes.filter(({ isLabelled }) => !isLabelled).map(({ name }) => name);
const slider = ({ page }: AtlasPage) => page.getByRole("slider", { name: "Splits" });
const tally = (atlas: AtlasPage) => slider(atlas).getAttribute("aria-valuetext");

async function switchTo(atlas: AtlasPage, layout: string): Promise<Node[]> {
  await atlas.page.getByRole("combobox", { name: "Layout" }).selectOption(layout);
  await atlas.page.waitForFunction((layout) => window.lastDrawing?.scene.layout === layout, layout);
  return nodesOf(atlas);
}

async function undo(atlas: AtlasPage): Promise<Node[]> {
  await atlas.after(() => atlas.button("Undo").click());
  return nodesOf(atlas);
}

test("a labelled figure is seen to settle, unless motion is unwelcome", async ({ mapOf }) => {
  const isSeenToMove = async (reducedMotion: "reduce" | "no-preference") => {
    const atlas = await mapOf(TOWNS, { reducedMotion });
    const spots = await atlas.page.evaluateHandle(() => {
      const spots = new Set<number>();
      addEventListener("netatlas-draw", ({ detail: { scene } }) => {
        if (scene.layout === "labelled") spots.add(scene.places.x[0]);
      });
      return spots;
    });
    expect(overlapping(await switchTo(atlas, "labelled"))).toEqual([]);
    return spots.evaluate(({ size }) => size > 1);
  };
  expect([await isSeenToMove("no-preference"), await isSeenToMove("reduce")]).toEqual([true, false]);
});

test("a node dragged onto another takes its spot, and one undo takes the drag back", async ({ mapOf }) => {
  const atlas = await mapOf(TOWNS, LABELLED);
  const before = await nodesOf(atlas);
  const goal = named(before, "Town 0").at;
  await atlas.drag(named(before, "Town 23").at, goal);
  const after = await nodesOf(atlas);
  expect(distance(named(after, "Town 23").at, goal)).toBeLessThan(3);
  expect(overlapping(after)).toEqual([]);
  expect(await undo(atlas)).toEqual(before);
  expect(await atlas.button("Undo").count()).toBe(0);
});

test("Tidy leaves what was placed by hand, and Ctrl+Z takes it back wherever the focus is", async ({
  mapOf,
}) => {
  const atlas = await mapOf(TOWNS, LABELLED);
  const start = await nodesOf(atlas);
  await atlas.drag(named(start, "Town 23").at, named(start, "Town 0").at);
  const dragged = await nodesOf(atlas);
  await atlas.after(() => atlas.button("Tidy").click());
  const tidied = await nodesOf(atlas);
  expect(tidied).not.toEqual(dragged);
  expect(named(tidied, "Town 23")).toEqual(named(dragged, "Town 23"));

  await atlas.button("Save").focus();
  await atlas.after(() => atlas.page.keyboard.press("Control+z"));
  expect(await nodesOf(atlas)).toEqual(dragged);
  await atlas.page.getByPlaceholder("Search the map").focus();
  await atlas.after(() => atlas.page.keyboard.press("Control+z"));
  expect(await nodesOf(atlas)).toEqual(start);
});

test("a figure is exported as its canvas, however little of the window that fills", async ({ mapOf }) => {
  const atlas = await mapOf(CLIQUE, { fragment: "layout=labelled&canvas=500x400" });
  for (const area of [undefined, "view"]) {
    const png = await readFile(await exported(atlas, "png", { area, width: 1000 }));
    expect(png.readUInt32BE(20) / 800).toBeCloseTo(1, 1);
  }
});

test("a finger and the keyboard move a node too", async ({ mapOf }) => {
  const atlas = await mapOf(TOWNS, { ...LABELLED, hasTouch: true });
  const spot = async () => named(await nodesOf(atlas), "Town 0").at;
  const [x, y] = await spot();
  await atlas.swipe([x, y], [x, y + 40]);
  expect(distance(await spot(), [x, y + 40])).toBeLessThan(3);
  await atlas.click(await spot());
  await atlas.press("Shift+ArrowUp");
  expect(distance(await spot(), [x, y + 24])).toBeLessThan(3);
});

test("a cluster is dragged by its ground, and keeps its shape", async ({ mapOf }) => {
  const atlas = await mapOf(TOWNS, { fragment: "layout=labelled&clustered=true" });
  const before = await nodesOf(atlas);
  const { at, size, region } = named(before, "Town 23");
  const inwards = at[0] < 640 ? 1 : -1;
  const ground: Point = [at[0] + inwards * (size[0] / 2 + 3), at[1]];
  await atlas.drag(ground, [ground[0] + inwards * 30, ground[1]]);
  const shifts = (await nodesOf(atlas)).flatMap((node, place) =>
    node.region === region ? [Math.round(node.at[0] - before[place].at[0])] : [],
  );
  expect(shifts.length).toBeGreaterThan(1);
  expect(new Set(shifts)).toEqual(new Set([inwards * 30]));
});

test("labels are chosen by click and by box, and splitting and back keeps them", async ({ mapOf }) => {
  const atlas = await mapOf(TOWNS, LABELLED);
  await atlas.button("Labels").click();
  await atlas.drag([150, 80], [1150, 700]);
  expect(bare(await nodesOf(atlas))).toHaveLength(24);
  await atlas.click(named(await nodesOf(atlas), "Town 3").at);
  const chosen = await nodesOf(atlas);
  expect(chosen.filter(({ isLabelled }) => isLabelled).map(({ name }) => name)).toEqual(["Town 3"]);

  await switchTo(atlas, "split");
  if (await slider(atlas).isEnabled()) await atlas.after(() => slider(atlas).fill("0"));
  expect(await nodesOf(atlas)).toEqual(chosen);
  expect(await switchTo(atlas, "labelled")).toEqual(chosen);
});

test("a canvas that is too small says so, and the cells can be seen", async ({ mapOf }) => {
  const atlas = await mapOf(towns(80), { fragment: "layout=labelled&canvas=240x180" });
  const leftOut = bare(await nodesOf(atlas)).length;
  expect(await atlas.page.getByText(`${leftOut} labels left out`).isVisible()).toBe(true);
  const drawn = () =>
    atlas.page.locator("canvas.map").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const plain = await drawn();
  await atlas.after(() => atlas.page.getByLabel("Cells").check());
  expect(await drawn()).not.toBe(plain);
});

test("the slider goes through the splits, a click adds one, and Save keeps what shows", async ({ mapOf }) => {
  const atlas = await mapOf(CLIQUE, { fragment: "layout=split&splits=2" });
  expect(await tally(atlas)).toMatch(/^2 splits: \d+ of \d+ crossings left$/);
  await atlas.after(() => slider(atlas).fill("0"));
  const whole = await nodesOf(atlas);
  expect(whole).toHaveLength(7);

  await atlas.button("Split").click();
  await atlas.click(named(whole, "C").at);
  expect((await nodesOf(atlas)).map(({ name }) => name).join("")).toBe("ABCCDEFG");
  expect(await undo(atlas)).toEqual(whole);
  expect(await slider(atlas).getAttribute("max")).toBe("2");

  await atlas.after(() => slider(atlas).fill("1"));
  const [download] = await Promise.all([atlas.page.waitForEvent("download"), atlas.button("Save").click()]);
  const reopened = await mapOf({ name: "saved.json", text: await readFile(await download.path(), "utf8") });
  expect(await tally(reopened)).toBe(await tally(atlas));
});

test("a double click splits once", async ({ mapOf }) => {
  const atlas = await mapOf(CLIQUE, { fragment: "layout=split&splits=0" });
  await atlas.button("Split").click();
  await atlas.click(named(await nodesOf(atlas), "C").at, 2);
  expect(await nodesOf(atlas)).toHaveLength(8);
});

test("copies stand out in colour, and are selected as one node", async ({ mapOf }) => {
  const atlas = await mapOf(CLIQUE, { fragment: "layout=split&split=C" });
  const nodes = await nodesOf(atlas);
  const colourOf = ({ at: [x, y], size: [width] }: Node) => atlas.colourAt([x - width / 2 + 1, y]);
  const [first, second] = nodes.filter(({ name }) => name === "C");
  const plain = await colourOf(named(nodes, "A"));
  expect([await colourOf(first), await colourOf(second)]).not.toContain(plain);
  expect((await atlas.click(first.at)).ties).toEqual([{ lane: 0, copies: 2 }]);
  expect(await atlas.details.innerText()).toContain("6 neighbours");
});

test("a copy is dragged alone, and a click on an edge's detour selects that edge", async ({ mapOf }) => {
  const atlas = await mapOf(CLIQUE, { fragment: "layout=split&split=C" });
  const before = await nodesOf(atlas);
  const [a, b] = ["A", "B"].map((name) => named(before, name).at);
  await atlas.drag(named(before, "C").at, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
  const after = await nodesOf(atlas);
  expect(after.filter(({ at }, place) => distance(at, before[place].at) > 0)).toHaveLength(1);
  const detour = await atlas.page.evaluate(() => {
    const { scene, camera } = window.lastDrawing ?? {};
    const edges = scene?.layers.find(({ name }) => name === "edges");
    // The first edge that has points of its own.
    const row = edges?.ends.findIndex((end) => end > 0) ?? -1;
    if (!edges || !camera || row < 0) return undefined;
    const middle = 2 * Math.floor(edges.ends[row] / 4);
    const at: [number, number] = [
      camera.screenX(edges.coordinates[middle]),
      camera.screenY(edges.coordinates[middle + 1]),
    ];
    return { at, ends: [edges.source[row], edges.target[row]] };
  });
  if (!detour) throw new Error("No edge goes round a label.");
  await atlas.click(detour.at);
  expect(await atlas.details.innerText()).toContain(detour.ends.map((end) => after[end].name).join(" – "));
});

test("a reaction tells its equation, and its flux sets the widths", async ({ mapOf }) => {
  const reactions = [
    { id: "Catalase", flux: 4, metabolites: { Peroxide: -2, Water: 2, Oxygen: 1 } },
    { id: "Leak", flux: 1, metabolites: { Oxygen: -1 } },
  ];
  const text = JSON.stringify({ metabolites: [{ id: "Peroxide" }], reactions });
  const atlas = await mapOf({ name: "model.json", text }, LABELLED);
  expect((await atlas.seen()).banners.map(({ text }) => text)).toEqual(["2", "2"]);
  await atlas.legend.getByText("Legend").click();
  await atlas.after(() => atlas.legend.getByLabel("Width by").selectOption("flux"));
  expect(await atlas.legend.innerText()).toMatch(/Width: flux.*\s+1\s+4/);
  await atlas.search("Catalase");
  expect(await atlas.details.innerText()).toMatch(
    /Equation\s+2 Peroxide → (Oxygen \+ 2 Water|2 Water \+ Oxygen)/,
  );
});

test.for([
  ["languages", "61 places · 7 clusters"],
  ["flavours", "22 nodes in"],
])("the sample %s opens as a figure", async ([sample, size], { newTab, site }) => {
  const atlas = await newTab({ reducedMotion: "reduce" });
  await atlas.visit(`${site}#sample=${sample}`);
  expect(await atlas.page.locator("#caption-size").innerText()).toContain(size);
  expect(await atlas.page.getByRole("region", { name: "Edit the figure" }).isVisible()).toBe(true);
});
