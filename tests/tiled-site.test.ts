import { readFile } from "node:fs/promises";
import path from "node:path";
import { classifyRings, VectorTile } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";
import { PMTiles, TileType } from "pmtiles";
import { afterAll, expect, test, vi } from "vitest";
import { root } from "../scripts/lib/shell.js";
import type { Itinerary } from "../web/generated/netatlas";
import { createService } from "../web/src/engine/service";
import { Host } from "../web/src/tiled/host";
import { PartialScene } from "../web/src/tiled/partial-scene";
import { TiledService } from "../web/src/tiled/service";
import { Archive } from "../web/src/tiled/tiles/archive";
import { opacityAt } from "../web/src/viewer/look/style";
import { netatlas } from "./harness/command";
import { DISHES, type TextFile } from "./harness/networks";
import { tiledSite } from "./harness/tiled-site";

const COUNT = 1200;
const NAMES = ["Björk", "AC/DC", "Straße", "ΟΔΟΣ", "東京都", "𝔸lpha 😀", "!!!", "Radiohead", "New York"];

let seed = 7;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const anyId = () => `n${Math.floor(random() * COUNT)}`;

/**
 * Directed, with hubs, repeated edges and islets. Its weights leave no ties. Its lesser places have so many words
 * that the index has two tiers, and some labels are so large that the archive has leaf directories.
 */
function network(): TextFile {
  const nodes = Array.from({ length: COUNT }, (_, index) => ({
    id: `n${index}`,
    label: NAMES.at(index) ?? `${["amber", "birch", "cobalt"][index % 3]} ${index}`,
    type: ["port", "town"][index % 2],
    weight: COUNT - index,
    notes: index < 600 ? undefined : Array.from({ length: 90 }, (_, word) => `w${word}x${index}`).join(" "),
    ...(index % 2 === 1 && { width: 3000, height: 1800 }),
  }));
  const edge = (source: number, target: number) => {
    const line = random() < 0.3 ? `L${source}` : undefined;
    return { source: `n${source}`, target: `n${target}`, weight: 0.5 + random(), line };
  };
  const earlier = (index: number) => Math.floor(random() ** 3 * index);
  const links = Array.from({ length: COUNT - 21 }, (_, index) => index + 1).flatMap((index) => [
    edge(index, earlier(index)),
    edge(earlier(index), index),
  ]);
  for (let index = COUNT - 20; index < COUNT - 4; index += 2) links.push(edge(index, index + 1));
  return { name: "ports.json", text: JSON.stringify({ directed: true, nodes, links }) };
}

// Tiles are unpacked between frames.
vi.stubGlobal("requestAnimationFrame", setImmediate);

const site = await tiledSite(network());
afterAll(() => site.close());
const [manifest, saved] = [await site.manifest(), await readFile(site.mapFile, "utf8")];
const map = JSON.parse(saved) as {
  nodes: { id: string; x: number; y: number; reveal: number }[];
  edges: { source: string; target: string; level: number }[];
};
const host = new Host(site.url);
const archive = new Archive(manifest, host.reader(manifest.parts));
const partial = new PartialScene(manifest, await archive.load({ zoom: 0, column: 0, row: 0 }), () => {});
const tiled = new TiledService(manifest, host.reader(manifest.parts), partial);
const engine = createService();
await engine.start(
  await WebAssembly.compile(await readFile(path.join(root, "web/generated/netatlas_bg.wasm"))),
);
engine.open([{ name: "saved.json", bytes: Buffer.from(saved) }], {}, () => {});

/** Rows differ between the two scenes. */
function withoutRows(answer: unknown): unknown {
  return (
    answer &&
    JSON.parse(JSON.stringify(answer, (key, value: unknown) => (key === "place" ? undefined : value)))
  );
}

async function rowsOf(id: string): Promise<[tiled: number, engine: number]> {
  return [(await tiled.find(id))?.place ?? -1, engine.find(id)?.place ?? -1];
}

async function layersAt(reader: PMTiles, zoom: number, [longitude, latitude]: number[]) {
  const mercator = Math.asinh(Math.tan((latitude * Math.PI) / 180)) / Math.PI;
  const [x, y] = [longitude / 180, -mercator].map((share) => Math.floor(((share + 1) / 2) * 2 ** zoom));
  const { layers } = new VectorTile(
    new PbfReader((await reader.getZxy(zoom, x, y))?.data ?? new ArrayBuffer(0)),
  );
  const features = (name: string) =>
    Array.from({ length: layers[name].length }, (_, at) => layers[name].feature(at));
  return { features, x, y };
}

test("the reference reader finds each place where GeoJSON has it, inside its country", async () => {
  const reader = new PMTiles(new URL("map.pmtiles", site.url).href);
  const header = await reader.getHeader();
  expect(header).toMatchObject({
    specVersion: 3,
    tileType: TileType.Mvt,
    minZoom: 0,
    minLon: -10,
    maxLon: 10,
  });
  expect(header.leafDirectoryLength).toBeGreaterThan(0);
  expect(await reader.getMetadata()).toMatchObject({
    name: "ports.json",
    vector_layers: [
      "shallows",
      "regions",
      "provinces",
      "corridors",
      "stubs",
      "lanes",
      "province_names",
      "ferries",
      "roads",
      "places",
      "dots",
    ].map((id) => ({ id })),
  });

  const exported = path.join(site.folder, "map.geojson");
  await netatlas("build", site.mapFile, "-o", exported);
  interface Node {
    geometry: { coordinates: number[] };
    properties: Record<string, string>;
  }
  const { features: all } = JSON.parse(await readFile(exported, "utf8")) as { features: Node[] };
  const nodes = all.filter(({ properties }) => properties.layer === "node").filter((_, at) => at % 9 === 0);
  expect(nodes.length).toBeGreaterThan(100);
  for (const { geometry, properties } of nodes) {
    const { features, x, y } = await layersAt(reader, header.maxZoom, geometry.coordinates);
    const [place] = features("places").filter((place) => place.properties.id === properties.id);
    expect(place.properties).toMatchObject({ label: properties.label, region: properties.country });
    expect(place.toGeoJSON(x, y, header.maxZoom).geometry).toMatchObject({
      coordinates: geometry.coordinates.map((degrees): unknown => expect.closeTo(degrees, 3)),
    });
    const [[at]] = place.loadGeometry();
    const surrounds = (ring: (typeof at)[]) =>
      ring.filter((a, index) => {
        const b = ring[(index + 1) % ring.length];
        return a.y > at.y !== b.y > at.y && at.x < a.x + ((at.y - a.y) * (b.x - a.x)) / (b.y - a.y);
      }).length %
        2 ===
      1;
    const around = features("regions").filter((region) =>
      classifyRings(region.loadGeometry()).some(
        ([outer, ...holes]) => surrounds(outer) && !holes.some(surrounds),
      ),
    );
    expect(around.map((region) => region.properties.label)).toEqual([properties.country]);
  }
});

test("the tiles of a view have every dot, and every label and road that is due in it", async () => {
  const [all] = engine.snapshot().scene.layers.filter(({ name }) => name === "roads");
  expect(all.batch).toHaveLength(map.edges.length);
  for (let view = 0; view < 30; view++) {
    const [scale, centre] = [2 ** (1 - 10 * random()), map.nodes[Math.floor(random() * COUNT)]];
    const reach = 400 / scale;
    const { x, y } = centre;
    const addresses = archive.addressesIn([x - reach, y - reach, x + reach, y + reach], scale);
    await partial.cover(
      (await Promise.all(addresses.map((at) => archive.load(at)))).map((tile) => ({ box: tile.box, tile })),
    );
    const { places, layers } = partial.scene;
    const [roads] = layers.filter(({ name }) => name === "roads");
    const isInView = (node?: typeof centre) =>
      node && Math.max(Math.abs(node.x - x), Math.abs(node.y - y)) < reach;

    const labels = new Set(Array.from(places.x, (x, row) => [x, places.y[row], places.reveal[row]].join()));
    const due = map.nodes.filter((node) => isInView(node) && node.reveal <= scale);
    expect(due.filter(({ x, y, reveal }) => !labels.has([x, y, reveal].join()))).toEqual([]);
    const lines = new Set(
      Array.from(roads.source, (from, road) => [from, roads.target[road]].map((end) => places.x[end]).join()),
    );
    const missing = [...all.batch.entries()].filter(([road, batch]) => {
      const ends = [all.source[road], all.target[road]].map((end) => map.nodes[end]);
      const isDue = ends.some(isInView) && opacityAt(all.batches[batch], scale) > 0;
      return isDue && !lines.has(ends.map(({ x }) => x).join());
    });
    expect(missing).toEqual([]);
    const dots = places.batch.filter((batch) => batch < places.batches.length);
    if (addresses[0].zoom >= 3) expect(dots.length).toBeGreaterThanOrEqual(map.nodes.filter(isInView).length);
  }
});

test("areas are described as by the engine", async () => {
  const areas = await tiled.areas();
  expect(areas).toEqual(engine.areas());
  expect(areas.at(-1)?.parent).toBeDefined();
  for (const area of [0, areas.length - 1]) {
    const whole = engine.area(area);
    const partners = whole?.partners.map((partner) => ({
      ...partner,
      ways: partner.ways.map((way) => ({ ...way, links: way.links.slice(0, 20) })),
    }));
    expect(await tiled.area(area)).toEqual({ ...whole, members: whole?.members.slice(0, 120), partners });
  }
});

test("places, links and classes are described as by the engine", async () => {
  expect(await tiled.find("nowhere")).toBeUndefined();
  await tiled.present({ colour_by: "weight" });
  const { scene } = engine.present({ colour_by: "weight" });
  expect(scene.colours?.names.length).toBeGreaterThan(1);
  for (const id of ["n0", "n1", `n${COUNT - 1}`, ...Array.from({ length: 30 }, anyId)]) {
    const [own, theirs] = await rowsOf(id);
    const details = await tiled.place(own);
    expect(withoutRows(details)).toEqual(withoutRows(engine.place(theirs)));
    for (const [{ to }] of details.neighbours.slice(0, 3)) {
      expect(partial.scene.places.x[to.place]).toBe(map.nodes[Number(to.id.slice(1))].x);
      const expected = engine.link(theirs, engine.find(to.id)?.place ?? -1);
      expect(withoutRows(await tiled.link(own, to.place))).toEqual(withoutRows(expected));
    }
    for (const key of ["types", "colours"] as const) {
      const [classes, expected] = [partial.scene[key], scene[key]];
      expect([classes?.names, classes?.ofPlace[own]]).toEqual([expected?.names, expected?.ofPlace[theirs]]);
    }
  }
});

test("routes are those of the engine", async () => {
  const rounded = (route?: Itinerary) => withoutRows(route && { ...route, cost: route.cost.toFixed(9) });
  const pairs = [
    ["n5", "n5"],
    ["n5", `n${COUNT - 1}`],
    [`n${COUNT - 19}`, `n${COUNT - 20}`],
  ];
  for (const ids of [...pairs, ...Array.from({ length: 25 }, () => [anyId(), anyId()])]) {
    const [from, to] = [await rowsOf(ids[0]), await rowsOf(ids[1])];
    for (const via of ["tree", "graph", "top"] as const) {
      for (const [by, directed] of [
        ["cost", false],
        ["cost", true],
        ["hops", true],
      ] as const) {
        const options = { via, by, directed, avoid_unimportant: false };
        const expected = rounded(engine.route(from[1], to[1], options));
        expect(rounded(await tiled.route(from[0], to[0], options)), JSON.stringify([ids, options])).toEqual(
          expected,
        );
      }
    }
  }
});

test("no route leads from one substrate of a reaction to another, or through biomass", async () => {
  const reactions = [
    { id: "R", metabolites: { a: -1, b: -1, c: 1 } },
    { id: "Biomass", metabolites: { c: -1, d: 1 } },
  ];
  const model = await tiledSite({
    name: "model.json",
    text: JSON.stringify({ metabolites: [{ id: "a" }], reactions }),
  });
  try {
    const [own, host] = [await model.manifest(), new Host(model.url)];
    const top = await new Archive(own, host.reader(own.parts)).load({ zoom: 0, column: 0, row: 0 });
    const service = new TiledService(own, host.reader(own.parts), new PartialScene(own, top, () => {}));
    const [a, b, c, d] = await Promise.all(
      ["a", "b", "c", "d"].map(async (id) => (await service.find(id))?.place ?? -1),
    );
    expect(await service.route(a, b, { via: "graph" })).toBeUndefined();
    expect(await service.route(a, c, { via: "graph" })).toBeDefined();
    expect(await service.route(a, d, { via: "graph" })).toBeUndefined();
  } finally {
    await model.close();
  }
});

test.for([
  ...NAMES,
  ...[
    "bjrok",
    "acdc",
    "strasse",
    "οδος",
    "京都",
    "alpha",
    "head",
    "york new",
    "a",
    "cobalt",
    "port 44",
    "zzz",
    " ",
  ],
  ...["birch 1198", "1198 birch", "birch1198", "n1190", "w7x1150", "w89x119", "amber w3x1197"],
])("a search for %j finds what the engine's does", async (query) => {
  expect(manifest.gazetteer.words.tiers).toHaveLength(2);
  expect(withoutRows(await tiled.search(query, 3))).toEqual(withoutRows(engine.search(query, 3)));
});

test("another layout gets its one-file page, and tiles too", async () => {
  const poster = await tiledSite(DISHES, "--layout", "districts");
  try {
    expect(await poster.manifest()).toMatchObject({ format: "netatlas", layout: "districts" });
    const { features } = await layersAt(new PMTiles(new URL("map.pmtiles", poster.url).href), 0, [0, 0]);
    expect(
      features("regions")
        .map(({ properties }) => properties.label)
        .sort(),
    ).toEqual(["Italy", "Japan", "Mexico"]);
  } finally {
    await poster.close();
  }
});
