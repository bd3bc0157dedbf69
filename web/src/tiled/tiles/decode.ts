import { VectorTile, type VectorTileFeature } from "@mapbox/vector-tile";
import { PbfReader } from "pbf";
import type { Box, Rings } from "../../viewer/scene";
import { bareSpot, type Spot } from "../spot";

export interface Road {
  readonly id: number;
  /** The numbers of its ends. */
  readonly source: number;
  readonly target: number;
  readonly level: number;
}

/** In the map's units. */
export interface Tile {
  readonly box: Box;
  /** Its places, and bare spots for the other ends of its roads. */
  readonly spots: readonly Spot[];
  readonly roads: readonly Road[];
  readonly land: Rings;
  readonly shallows: Rings;
}

type PlaceProperties = Record<"x" | "y" | "width" | "height" | "font_size" | "level" | "reveal", number> & {
  label: string;
  text?: string;
  class?: number;
};
type End = "source" | "target";
type RoadProperties = Record<End | "level", number> & Partial<Record<`${End}_${"x" | "y"}`, number>>;

/** Without bytes it is open sea. */
export function decodeTile(bytes: ArrayBuffer | undefined, box: Box): Tile {
  const { layers } = new VectorTile(new PbfReader(new Uint8Array(bytes ?? new ArrayBuffer(0))));
  const features = (name: string) =>
    Array.from({ length: name in layers ? layers[name].length : 0 }, (_, index) =>
      layers[name].feature(index),
    );
  const spots = features("places").map(spotOf);
  const roads = features("roads").map(({ id = 0, properties }): Road => {
    const road = properties as RoadProperties;
    for (const end of ["source", "target"] as const) {
      const [x, y] = [road[`${end}_x`], road[`${end}_y`]];
      if (x !== undefined && y !== undefined) spots.push(bareSpot(road[end], x, y));
    }
    return { id, source: road.source, target: road.target, level: road.level };
  });
  const [land, shallows] = ["regions", "shallows"].map((name) => ringsOf(features(name), box));
  return { box, spots, roads, land, shallows };
}

/** The geometry is rounded, and labels keep clear of each other only where they are exactly. */
function spotOf({ id = 0, properties }: VectorTileFeature): Spot {
  const place = properties as PlaceProperties;
  const { x, y, width, height, level, reveal } = place;
  const [text, type] = [place.text ?? place.label, place.class ?? 0];
  return { number: id, x, y, text, width, height, fontSize: place.font_size, level, reveal, type };
}

function ringsOf(features: readonly VectorTileFeature[], [left, top, right]: Box): Rings {
  const [coordinates, ends, regions]: number[][] = [[], [], []];
  for (const feature of features) {
    const step = (right - left) / feature.extent;
    for (const ring of feature.loadGeometry()) {
      for (const { x, y } of ring) coordinates.push(left + x * step, top + y * step);
      ends.push(coordinates.length);
      regions.push(feature.id ?? 0);
    }
  }
  return {
    coordinates: new Float64Array(coordinates),
    ends: new Uint32Array(ends),
    region: new Uint32Array(regions),
  };
}
