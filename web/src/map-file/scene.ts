// The twin of the wasm crate's scene.rs, so that a finished map shows without the engine. A test holds them equal.
import type { Nesting, Places, Rings, Roads, Scene, SceneRegion } from "../../generated/netatlas";
import type { Box } from "../viewer/scene";
import {
  type CompoundMapFile,
  type MapFile,
  type NodeRecord,
  placesIn,
  type RegionRecord,
  type Ring,
  rowFinder,
} from "./map-file";

export function sceneOf(map: MapFile): Scene {
  const records = placesIn(map);
  const places = placeColumns(records, map.regions);
  // The one region of a figure without clusters is only its canvas, and neither drawn nor named.
  const isPlain = map.layout !== "atlas" && map.layout !== "districts" && map.regions.length === 1;
  const regions = map.regions.map((region): SceneRegion => {
    const { label, colour, banner } = region;
    return { label: isPlain ? "" : label, colour, size: 0, bounds: boundsOf(region, map.frame), banner };
  });
  for (const region of places.region) regions[region].size++;
  return {
    name: map.name,
    layout: map.layout,
    frame: map.frame,
    levelReveals: map.level_reveals,
    lineHeight: 1.15,
    markerRoom: map.report.roles.type === undefined ? 0 : 0.9,
    letterSpacing: 0.12,
    places,
    roads: roadColumns(map, records),
    regions,
    land: ringColumns(isPlain ? [] : map.regions.map((region) => region.islets ?? outline(region))),
    shallows: ringColumns(map.regions.map((region) => (region.islets ? outline(region) : []))),
    nesting: map.layout === "compound" ? nestingOf(map, records) : undefined,
  };
}

function placeColumns(records: readonly NodeRecord[], regions: readonly RegionRecord[]): Places {
  const regionRow = rowFinder(regions);
  const texts = records.map(({ text, label }) => text || label);
  const followsCopy = (row: number) =>
    row > 0 &&
    records[row - 1].original !== undefined &&
    records[row - 1].original === records.at(row)?.original;
  return {
    x: Float64Array.from(records, ({ x }) => x),
    y: Float64Array.from(records, ({ y }) => y),
    width: Float32Array.from(records, ({ width }) => width),
    height: Float32Array.from(records, ({ height }) => height),
    fontSize: Float32Array.from(records, ({ font_size }) => font_size),
    level: Uint8Array.from(records, ({ level }) => level),
    standing: Uint8Array.from(records, ({ unimportant }, row) =>
      unimportant ? 2 : Number(followsCopy(row) || followsCopy(row + 1)),
    ),
    node: runningTotals(records.map((_, row) => Number(row > 0 && !followsCopy(row)))),
    region: Uint32Array.from(records, ({ region }) => regionRow(region)),
    isLabelled: Uint8Array.from(records, ({ text }) => Number(text !== "")),
    reveal: Float64Array.from(records, ({ reveal }) => reveal),
    text: texts.join(""),
    textEnds: runningTotals(texts.map(({ length }) => length)),
  };
}

function roadColumns(map: MapFile, records: readonly NodeRecord[]): Roads {
  const placeRow = rowFinder(records);
  const roads = map.layout === "compound" ? [] : map.edges;
  return {
    source: Uint32Array.from(roads, ({ source }) => placeRow(source)),
    target: Uint32Array.from(roads, ({ target }) => placeRow(target)),
    level: Uint8Array.from(roads, ({ level }) => level),
    arrows: Uint8Array.from(roads, ({ each_way }) => (map.directed ? (each_way ? 0b11 : 0b10) : 0b00)),
  };
}

function ringColumns(ringsByRegion: readonly Ring[][]): Rings {
  const rings = ringsByRegion.flat();
  return {
    coordinates: Float64Array.from(rings.flat(2)),
    ends: runningTotals(rings.map(({ length }) => 2 * length)),
    region: Uint32Array.from(ringsByRegion.flatMap((own, region) => own.map(() => region))),
  };
}

function nestingOf(map: CompoundMapFile, records: readonly NodeRecord[]): Nesting {
  const { frames, ports, connectors, edges, directed } = map;
  const [placeRow, frameRow] = [rowFinder(records), rowFinder(frames)];
  return {
    members: records.map(({ member, frame, opens }) => ({
      parent: member?.parent,
      isGroup: member?.group ?? false,
      frame: frame === undefined ? undefined : frameRow(frame),
      opens: opens === undefined ? undefined : frameRow(opens),
    })),
    frames,
    ports,
    wires: edges.map(({ source, target, ports: [from, to], frame, points }) => ({
      places: [placeRow(source), placeRow(target)],
      ports: [from ?? undefined, to ?? undefined],
      frame: frameRow(frame),
      points,
    })),
    connectors,
    isDirected: directed,
  };
}

function outline({ polygons }: RegionRecord): Ring[] {
  return polygons.flat();
}

function boundsOf(region: RegionRecord, [left, top, right, bottom]: Box): Box {
  const grow = ([x0, y0, x1, y1]: Box, [x, y]: Ring[number]): Box => {
    return [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)];
  };
  return outline(region).flat().reduce(grow, [right, bottom, left, top]);
}

function runningTotals(numbers: readonly number[]): Uint32Array {
  let total = 0;
  return Uint32Array.from(numbers, (number) => (total += number));
}
