import type { Camera } from "../view/camera";
import { boxAround, Outlines } from "../paint/outlines";
import {
  type Batch,
  type Box,
  isInPieces,
  type Layer,
  layerOf,
  type Places,
  type Scene,
  span,
} from "../scene";
import type { Marks } from "../marks";
import { indexBands } from "./spatial";
import { opacityAt } from "../look/style";

/** Further than any stroke or arrowhead reaches, in pixels up to scale 1. */
const MARGIN = 13;

/** Rows of a layer that one path can draw, as a camera sees them. */
export class Shapes {
  readonly #paths = new Map<number, Path2D>();

  constructor(
    private readonly index: LayerIndex,
    private readonly camera: Camera,
    readonly batch: Batch,
    readonly rows: readonly number[],
    /** The batch's, and any that tell what the user has done with these rows. */
    readonly tags = batch.tags,
  ) {}

  get layer(): Layer {
    return this.index.layer;
  }

  /** Some of them, with one more tag. */
  tagged(tag: string, rows = this.rows): Shapes {
    return new Shapes(this.index, this.camera, this.batch, rows, [...this.tags, tag]);
  }

  /** On screen. Outlines pass over points that are fewer pixels apart than the `tolerance`. */
  path(tolerance = 0): Path2D {
    const path = this.#paths.get(tolerance) ?? new Path2D();
    if (!this.#paths.has(tolerance))
      for (const row of this.rows) this.index.trace(path, row, this.camera, tolerance);
    this.#paths.set(tolerance, path);
    return path;
  }
}

/** Finds and traces the rows of one layer, at a cost that follows what a camera sees. */
class LayerIndex {
  readonly #outlines: Outlines | undefined;
  /** The distinct reveals of the batches. The rows of each have an index of their own. */
  readonly #reveals: number[];
  readonly #search: (band: number, box: Box) => number[];

  constructor(
    readonly layer: Layer,
    readonly places: Places,
  ) {
    const { batches, batch, hasAreas } = layer;
    const outlines = (this.#outlines = hasAreas ? new Outlines(layer) : undefined);
    this.#reveals = [...new Set(batches.map(({ reveal }) => reveal))];
    const bands = batches.map(({ reveal }) => this.#reveals.indexOf(reveal));
    const boxOf = (row: number) => outlines?.boundsOf(row) ?? boxAround(courseOf(layer, places, row));
    this.#search = indexBands(batch.length, (row) => bands[batch[row]], boxOf);
  }

  seenBy(camera: Camera): Shapes[] {
    const { batches, batch } = this.layer;
    const rowsOf: (number[] | undefined)[] = [];
    this.#reveals.forEach((reveal, band) => {
      if (opacityAt({ reveal }, camera.scale) <= 0) return;
      for (const row of this.#search(band, camera.bounds(MARGIN * Math.max(camera.scale, 1))))
        (rowsOf[batch[row]] ??= []).push(row);
    });
    return rowsOf.flatMap((rows = [], index) =>
      opacityAt(batches[index], camera.scale) > 0 ? new Shapes(this, camera, batches[index], rows) : [],
    );
  }

  /** The rows of some areas, of the corridors of one, or of the corridor between two, whether or not they are due. */
  marked(camera: Camera, areas: readonly number[]): Shapes[] {
    const { batches, batch, id, source, target, hasAreas } = this.layer;
    const isMarked = (row: number) =>
      hasAreas
        ? areas.includes(id[row])
        : areas.length > 0 && areas.every((area) => area === source[row] || area === target[row]);
    const rows = this.#reveals
      .flatMap((_, band) => this.#search(band, camera.bounds(MARGIN)))
      .filter(isMarked);
    // A country without provinces has corridors on the lower tiers too.
    const top = Math.min(...rows.map((row) => batches[batch[row]].reveal));
    return rows
      .filter((row) => hasAreas || batches[batch[row]].reveal === top)
      .map((row) => new Shapes(this, camera, { ...batches[batch[row]], reveal: 0, until: undefined }, [row]));
  }

  trace(path: Path2D, row: number, camera: Camera, tolerance: number): void {
    if (this.#outlines) {
      this.#outlines.trace(path, row, camera, tolerance);
      return;
    }
    const course = courseOf(this.layer, this.places, row);
    path.moveTo(camera.screenX(course[0]), camera.screenY(course[1]));
    for (let at = 2; at < course.length; at += 2)
      path.lineTo(camera.screenX(course[at]), camera.screenY(course[at + 1]));
  }
}

/** Whether a line runs straight between its places, rather than through points of its own. */
function isStraight({ ends }: Layer, row: number): boolean {
  return ends.length === 0 || ends[row] === (row > 0 ? ends[row - 1] : 0);
}

/** The x and y of a line's points on the map. */
export function courseOf(layer: Layer, { x, y }: Places, row: number): ArrayLike<number> {
  if (!isStraight(layer, row)) return layer.coordinates.subarray(...span(layer.ends, row));
  const [from, to] = [layer.source[row], layer.target[row]];
  return [x[from], y[from], x[to], y[to]];
}

const indexes = new WeakMap<Layer, LayerIndex>();

/** Areas and curves outlast the scenes that share them, but straight lines follow their places. */
function indexOf(layer: Layer, places: Places): LayerIndex {
  const known = indexes.get(layer);
  const index =
    known && (isInPieces(layer) || known.places === places) ? known : new LayerIndex(layer, places);
  indexes.set(layer, index);
  return index;
}

/** Indexes the layers now, so that no later frame stalls on one. */
export function indexLayers({ layers, places }: Scene): void {
  for (const layer of layers) indexOf(layer, places);
}

/** Rules may name these as layers. They have what is marked of the real ones. */
const MARKED: Partial<Record<string, string[]>> = {
  markedAreas: ["land", "provinces"],
  markedCorridors: ["corridors"],
};

/** Finds the shapes of each layer when first asked. */
export function shapesDue(
  scene: Pick<Scene, "places"> & { readonly layers: readonly Layer[] },
  camera: Camera,
  { areas, flows }: Pick<Marks, "areas" | "flows"> = {},
): (layer: string | undefined) => readonly Shapes[] {
  const found = new Map<string, readonly Shapes[]>();
  const find = (name: string) =>
    (MARKED[name] ?? [name]).flatMap((real) => {
      const layer = layerOf(scene, real);
      const markedAreas = flows && real === "corridors" ? undefined : areas;
      const index = layer && indexOf(layer, scene.places);
      return (
        (real === name ? index?.seenBy(camera) : markedAreas && index?.marked(camera, markedAreas)) ?? []
      );
    });
  return (name = "") => {
    const shapes = found.get(name) ?? find(name);
    found.set(name, shapes);
    return shapes;
  };
}
