import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect } from "vitest";
import { root } from "../../scripts/lib/shell.js";
import { test } from "../harness";
import type { AtlasPage } from "../harness/atlas-page";
import { exported } from "../harness/exported";
import { type TextFile, towns } from "../harness/networks";

/**
 * Edges and letters are smoothed a little differently, the page puts labels on whole pixels, and it paints the glow of
 * the coast in pieces, which add up in a narrow lake. So a pixel agrees if
 * each channel lies within `levels` of the range that the other picture has within a pixel of it. All but a `share`
 * must agree, both ways.
 */
const TOLERANCE = { levels: 12, share: 0.008 };

async function sample(name: string): Promise<TextFile> {
  return { name, text: await readFile(path.join(root, "samples", name), "utf8") };
}

/** Directed, with types, and with islets. */
function archipelago(): TextFile {
  const { name, text } = towns(400);
  const lines = text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").slice(0, 2));
  const pairs = Array.from({ length: 12 }, (_, pair) => [`Reef ${pair}`, `Rock ${pair}`]);
  const links = [...lines, ...pairs].map(([source, target]) => ({ source, target }));
  const ids = [...new Set(links.flatMap(({ source, target }) => [source, target]))];
  const nodes = ids.map((id, index) => ({ id, type: ["port", "mine", "farm"][index % 3] }));
  return { name: `${name}.json`, text: JSON.stringify({ directed: true, nodes, links }) };
}

/** Shapes, and edges with looks of their own. */
function flowchart(): TextFile {
  const shapes = ["diamond", "ellipse", "hexagon", "doublecircle", "box", "house"];
  const steps = Array.from({ length: 18 }, (_, step) => {
    const look = `penwidth=${2 + (step % 4)}, color=${step % 2 ? "crimson" : "navy"}, style=${step % 3 ? "solid" : "dashed"}`;
    return `"Step ${step}" [shape=${shapes[step % 6]}]; "Step ${step}" -> {"Step ${(step + 1) % 18}" "Step ${(step * 7 + 3) % 18}"} [label=go, ${look}];`;
  });
  return { name: "flow.dot", text: `digraph { ${steps.join("\n")} }` };
}

/** The share of the screen's pixels on which the canvas and an SVG of it disagree. */
function disagreement({ page }: AtlasPage, svg: string): Promise<number> {
  return page.locator("canvas.map").evaluate(
    async (canvas: HTMLCanvasElement, { svg, levels }) => {
      const { width, height } = canvas;
      const image = new Image();
      image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
      await image.decode();
      // Only an atlas's picture goes on beyond the map's frame.
      const { scene, camera } = window.lastDrawing ?? {};
      const [x0, y0, x1, y1] = scene?.frame ?? [0, 0, 0, 0];
      const [left, top, right, bottom] =
        camera && scene?.layout !== "atlas"
          ? [camera.screenX(x0), camera.screenY(y0), camera.screenX(x1), camera.screenY(y1)]
          : [0, 0, width, height];
      const [drawn, exported] = [canvas, image].map((source) => {
        const context = new OffscreenCanvas(width, height).getContext("2d");
        context?.rect(left + 1, top + 1, right - left - 2, bottom - top - 2);
        context?.clip();
        if (source === image) context?.translate(Math.max(left, 0), Math.max(top, 0));
        context?.drawImage(source, 0, 0);
        return context?.getImageData(0, 0, width, height).data ?? [];
      });
      const around = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => 4 * (down * width + across)));
      const strays = (one: typeof drawn, other: typeof drawn, at: number) =>
        around.every((step) => one[at] > other[at + step] + levels) ||
        around.every((step) => one[at] < other[at + step] - levels);
      let count = 0;
      for (let pixel = 0; pixel < 4 * width * height; pixel += 4)
        if (
          [pixel, pixel + 1, pixel + 2].some(
            (at) => strays(drawn, exported, at) || strays(exported, drawn, at),
          )
        )
          count++;
      return count / (width * height);
    },
    { svg, levels: TOLERANCE.levels },
  );
}

/** Only an atlas is drawn for its zoom: the pictures of other layouts are those of scale 1. */
test.for<[string, TextFile, string, number | undefined, string]>([
  ["an atlas from afar", towns(3000), "", undefined, "countries"],
  ["an atlas with types and islets", archipelago(), "", undefined, "countries"],
  ["an atlas close up", archipelago(), "", 1, "road-casings"],
  [
    "an atlas with a style, a filter and a set",
    archipelago(),
    "size=degree&shade=core&where=type!=mine&set=Town+1&steps=2",
    undefined,
    "discs",
  ],
  ["districts", await sample("metabolism.dot"), "layout=districts", 1, "edges"],
  ["a labelled figure", await sample("flavours.dot"), "layout=labelled&clustered=true", 1, "clusters"],
  ["a figure in its own look", flowchart(), "layout=labelled", 1, "edges"],
  ["a split figure", await sample("flavours.dot"), "layout=split", 1, "nodes"],
  ["a compound map", await sample("netatlas.json"), "layout=compound", 1, "frames"],
])("the SVG of %s is what the page shows", async ([, network, options, scale, layer], { mapOf }) => {
  const atlas = await mapOf(network, { fragment: options });
  await atlas.page.locator("#export:enabled").waitFor();
  const { x, y } = await atlas.seen();
  if (scale)
    await atlas.after(() =>
      atlas.page.evaluate((fragment) => (location.hash = fragment), `${options}&at=${x}_${y}_${scale}`),
    );
  expect((await atlas.seen()).scale).toBeCloseTo(scale ?? 0.5, scale ? 5 : 0);
  const svg = await readFile(
    await exported(atlas, "svg", { area: "view", isWhole: options.includes("where") }),
    "utf8",
  );
  const share = await disagreement(atlas, svg);
  const without = await disagreement(atlas, svg.replace(`<g id="${layer}"`, '<g display="none"'));
  expect(share).toBeLessThan(TOLERANCE.share);
  // The tolerance is tight enough to miss a layer.
  expect(without).toBeGreaterThan(TOLERANCE.share);
});
