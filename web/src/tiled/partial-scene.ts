import type { Places, Roads } from "../../generated/netatlas";
import { chore } from "../viewer/pace";
import type { Plot } from "../viewer/paint/plots";
import type { Scene } from "../viewer/scene";
import type { Manifest } from "./manifest";
import { Rows } from "./rows";
import { bareSpot, isBare, type Spot } from "./spot";
import type { Piece } from "./tiles/coverage";
import type { Road, Tile } from "./tiles/decode";

/** Of each kind. A sheet takes up to three, and the one before it shows until it is complete. */
const ANSWERS_KEPT = 8;
const VACANT = bareSpot(-1, 0, 0);

/** The part of the map that is at hand: the tiles in view, and the places that recent answers named. */
export class PartialScene {
  readonly rows = new Rows();
  readonly #named = new Map<string, (readonly Spot[])[]>();
  readonly #columns = new Map<Uint8Array, (spot: Spot) => number>();
  #pieces: readonly Piece[];
  #scene: Scene;
  #published: Scene;

  /** The `world` is the one tile of zoom 0. */
  constructor(
    private readonly manifest: Manifest,
    private readonly world: Tile,
    private readonly onChange: (scene: Scene, plots: readonly Plot[]) => void,
  ) {
    this.#pieces = [{ box: world.box, tile: world }];
    this.#scene = this.#published = this.#assemble();
  }

  get scene(): Scene {
    return this.#scene;
  }

  async cover(pieces: readonly Piece[]): Promise<void> {
    const assembled = chore(() => {
      this.#pieces = pieces;
      this.#scene = this.#assemble();
    });
    // The viewer takes as long again to index it, and both would not fit into one frame.
    await Promise.all([assembled, chore(() => this.#publish())]);
  }

  /** Gives rows to the places of an answer, wherever they are, until several more of its kind have come. */
  hold(kind: string, spots: readonly Spot[]): void {
    this.#named.set(kind, [...(this.#named.get(kind) ?? []), spots].slice(-ANSWERS_KEPT));
    if (spots.some(({ number }) => isBare(this.rows.spots[this.rows.of(number)] ?? VACANT)))
      this.#scene = this.#assemble();
    this.#publish();
  }

  /** A value for each row, which stays up to date as the rows change hands. */
  column(valueOf: (spot: Spot) => number): Uint8Array {
    const column = new Uint8Array(this.manifest.placeCount);
    this.#columns.set(column, valueOf);
    this.#fill(column, valueOf);
    return column;
  }

  #publish(): void {
    if (this.#published === this.#scene) return;
    this.#published = this.#scene;
    for (const [column, valueOf] of this.#columns) this.#fill(column, valueOf);
    this.onChange(
      this.#scene,
      this.#pieces.map(({ box, tile }) => ({ box, land: tile.land })),
    );
  }

  #fill(column: Uint8Array, valueOf: (spot: Spot) => number): void {
    this.rows.spots.forEach((spot, row) => (column[row] = spot ? valueOf(spot) : 0));
  }

  #assemble(): Scene {
    const tiles = [...new Set(this.#pieces.map(({ tile }) => tile))];
    this.rows.keep([...tiles.map(({ spots }) => spots), ...[...this.#named.values()].flat()]);
    const { land, shallows } = this.world;
    const [places, roads] = [placeColumns(this.rows), roadColumns(tiles, this.rows)];
    return { ...this.manifest.scene, places, roads, land, shallows, nesting: undefined };
  }
}

function placeColumns({ spots }: Rows): Places {
  const { length } = spots;
  const places = {
    x: new Float64Array(length),
    y: new Float64Array(length),
    width: new Float32Array(length),
    height: new Float32Array(length),
    fontSize: new Float32Array(length),
    level: new Uint8Array(length),
    reveal: new Float64Array(length),
    text: "",
    textEnds: new Uint32Array(length),
    node: new Uint32Array(length),
    // An atlas has no copies and no dots, and nothing that draws it asks for a place's region.
    standing: new Uint8Array(length),
    isLabelled: new Uint8Array(length).fill(1),
    region: new Uint32Array(length),
  };
  for (let row = 0; row < length; row++) {
    const spot = spots[row] ?? VACANT;
    places.x[row] = spot.x;
    places.y[row] = spot.y;
    places.width[row] = spot.width;
    places.height[row] = spot.height;
    places.fontSize[row] = spot.fontSize;
    places.level[row] = spot.level;
    places.reveal[row] = spot.reveal;
    places.text += spot.text;
    places.textEnds[row] = places.text.length;
    places.node[row] = row;
  }
  return places;
}

function roadColumns(tiles: readonly Tile[], rows: Rows): Roads {
  const distinct = new Map<number, Road>();
  for (const { roads } of tiles) for (const road of roads) distinct.set(road.id, road);
  const { size } = distinct;
  const [source, target, level] = [new Uint32Array(size), new Uint32Array(size), new Uint8Array(size)];
  let row = 0;
  for (const road of distinct.values()) {
    source[row] = rows.of(road.source);
    target[row] = rows.of(road.target);
    level[row++] = road.level;
  }
  return { source, target, level, arrows: new Uint8Array(size) };
}
