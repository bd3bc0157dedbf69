import { VectorTile, type VectorTileFeature } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";
import type { Banner, LayerText } from "../../../generated/netatlas";
import { type Box, isInPieces, type Layer } from "../../viewer/scene";
import { bareSpot, type Spot } from "../spot";

/** A straight line between two places. */
export interface Line {
  readonly id: number;
  /** The numbers of its ends. */
  readonly source: number;
  readonly target: number;
  readonly batch: number;
  readonly arrows: number;
}

/** In the map's units. */
export interface Tile {
  readonly box: Box;
  /** Its places and dots, and bare spots for the other ends of its lines. */
  readonly spots: readonly Spot[];
  /** By the names of their layers. */
  readonly lines: ReadonlyMap<string, readonly Line[]>;
  readonly texts: ReadonlyMap<string, readonly LayerText[]>;
  /** The layers that are drawn as the tile cuts them. */
  readonly pieces: readonly Layer[];
}

type PlaceProperties = Record<"x" | "y" | "width" | "height" | "font_size" | "level" | "reveal", number> & {
  label: string;
  text?: string;
  class?: number;
  grade?: number;
  town_text?: string;
} & Record<`town_${"dx" | "dy" | "width" | "height" | "font_size"}`, number>;
type End = "source" | "target";
type LineProperties = Record<End | "batch", number> &
  Partial<Record<`${End}_${"x" | "y"}` | "arrows", number>>;

const POINT = 1;

/** Fills the `empty` layers of a site's scene. Without bytes it is open sea. */
export function decodeTile(bytes: ArrayBuffer | undefined, box: Box, empty: readonly Layer[]): Tile {
  const { layers } = new VectorTile(new PbfReader(new Uint8Array(bytes ?? new ArrayBuffer(0))));
  const features = (name = "") =>
    Array.from({ length: name in layers ? layers[name].length : 0 }, (_, index) =>
      layers[name].feature(index),
    );
  const spots = [...features("places").map(spotOf), ...features("dots").map((dot) => dotOf(dot, box))];
  const lineOf = ({ id = 0, properties }: VectorTileFeature): Line => {
    const line = properties as LineProperties;
    for (const end of ["source", "target"] as const) {
      const [x, y] = [line[`${end}_x`], line[`${end}_y`]];
      if (x !== undefined && y !== undefined) spots.push(bareSpot(line[end], x, y));
    }
    return { id, source: line.source, target: line.target, batch: line.batch, arrows: line.arrows ?? 0 };
  };
  const [lines, texts, pieces] = [
    new Map<string, Line[]>(),
    new Map<string, LayerText[]>(),
    new Array<Layer>(),
  ];
  for (const layer of empty.filter(({ tiles }) => tiles !== undefined)) {
    const own = features(layer.tiles);
    if (isInPieces(layer)) pieces.push({ ...layer, ...rowsOf(own, box, layer) });
    else if (own.at(0)?.type === POINT) texts.set(layer.name, own.map(textOf));
    else lines.set(layer.name, own.map(lineOf));
  }
  return { box, spots, lines, texts, pieces };
}

function textOf({ id, properties }: VectorTileFeature): LayerText {
  return {
    batch: Number(properties.batch),
    area: id,
    ends: undefined,
    banner: properties as unknown as Banner,
  };
}

/** The geometry is rounded, and labels keep clear of each other only where they are exactly. */
function spotOf({ id = 0, properties }: VectorTileFeature): Spot {
  const place = properties as PlaceProperties;
  const { x, y, width, height, level, reveal } = place;
  const [text, type] = [place.text ?? place.label, place.class ?? 0];
  const spot = { number: id, x, y, text, width, height, fontSize: place.font_size, level, reveal, type };
  const { grade, town_text: short = text, town_dx: dx, town_dy: dy, town_font_size: font_size } = place;
  const [across, down] = [place.town_width, place.town_height];
  return grade
    ? { ...spot, placement: { dx, dy, width: across, height: down, font_size, grade, text: short } }
    : spot;
}

function dotOf(feature: VectorTileFeature, [left, top, right]: Box): Spot {
  const [[[{ x, y }]], step] = [feature.loadGeometry(), (right - left) / feature.extent];
  const { level, class: type = 0 } = feature.properties as Pick<PlaceProperties, "level" | "class">;
  return { ...bareSpot(feature.id ?? 0, left + x * step, top + y * step), level, type };
}

/** A row for each ring, or for each part of a line. */
function rowsOf(
  features: readonly VectorTileFeature[],
  [left, top, right]: Box,
  { joins }: Layer,
): Partial<Layer> {
  const [coordinates, ends, ids, batches, sources, targets]: number[][] = [[], [], [], [], [], []];
  for (const feature of features) {
    const step = (right - left) / feature.extent;
    for (const ring of feature.loadGeometry()) {
      for (const { x, y } of ring) coordinates.push(left + x * step, top + y * step);
      ends.push(coordinates.length);
      ids.push(feature.id ?? 0);
      batches.push(Number(feature.properties.batch));
      // The places that a stub points between may have no rows.
      if (joins !== "areas") continue;
      sources.push(Number(feature.properties.source));
      targets.push(Number(feature.properties.target));
    }
  }
  return {
    coordinates: new Float32Array(coordinates),
    ends: new Uint32Array(ends),
    id: new Uint32Array(ids),
    batch: new Uint32Array(batches),
    source: new Uint32Array(sources),
    target: new Uint32Array(targets),
  };
}
