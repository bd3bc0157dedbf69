import type { Places, Roads } from "../../generated/netatlas";
import type { Plot } from "../viewer/paint/plots";
import type { Scene } from "../viewer/scene";
import type { Manifest } from "./manifest";
import { Rows } from "./rows";
import { bareSpot, isBare, type Spot } from "./spot";
import type { Piece } from "./tiles/coverage";
import type { Tile } from "./tiles/decode";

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

  /** The `world` is the one tile of zoom 0. */
  constructor(
    private readonly manifest: Manifest,
    private readonly world: Tile,
    private readonly onChange: (scene: Scene, plots: readonly Plot[]) => void,
  ) {
    this.#pieces = [{ box: world.box, tile: world }];
    this.#scene = this.#assemble();
  }

  get scene(): Scene {
    return this.#scene;
  }

  cover(pieces: readonly Piece[]): void {
    this.#pieces = pieces;
    this.#publish();
  }

  /** Gives rows to the places of an answer, wherever they are, until several more of its kind have come. */
  hold(kind: string, spots: readonly Spot[]): void {
    this.#named.set(kind, [...(this.#named.get(kind) ?? []), spots].slice(-ANSWERS_KEPT));
    if (spots.some(({ number }) => isBare(this.rows.spots[this.rows.of(number)] ?? VACANT))) this.#publish();
  }

  /** A value for each row, which stays up to date as the rows change hands. */
  column(valueOf: (spot: Spot) => number): Uint8Array {
    const column = new Uint8Array(this.manifest.placeCount);
    this.#columns.set(column, valueOf);
    this.#fill(column, valueOf);
    return column;
  }

  #publish(): void {
    this.#scene = this.#assemble();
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

function placeColumns(rows: Rows): Places {
  const spots = rows.spots.map((spot) => spot ?? VACANT);
  let textEnd = 0;
  return {
    x: new Float64Array(spots.map(({ x }) => x)),
    y: new Float64Array(spots.map(({ y }) => y)),
    width: new Float32Array(spots.map(({ width }) => width)),
    height: new Float32Array(spots.map(({ height }) => height)),
    fontSize: new Float32Array(spots.map(({ fontSize }) => fontSize)),
    level: new Uint8Array(spots.map(({ level }) => level)),
    reveal: new Float64Array(spots.map(({ reveal }) => reveal)),
    text: spots.map(({ text }) => text).join(""),
    textEnds: new Uint32Array(spots.map(({ text }) => (textEnd += text.length))),
    // An atlas has no copies and no dots, and nothing that draws it asks for a place's region.
    node: new Uint32Array(spots.map((_, row) => row)),
    standing: new Uint8Array(spots.length),
    isLabelled: new Uint8Array(spots.length).fill(1),
    region: new Uint32Array(spots.length),
  };
}

function roadColumns(tiles: readonly Tile[], rows: Rows): Roads {
  const seen = new Set<number>();
  const roads = tiles.flatMap(({ roads }) => roads.filter(({ id }) => !seen.has(id) && seen.add(id)));
  return {
    source: new Uint32Array(roads.map(({ source }) => rows.of(source))),
    target: new Uint32Array(roads.map(({ target }) => rows.of(target))),
    level: new Uint8Array(roads.map(({ level }) => level)),
    arrows: new Uint8Array(roads.length),
  };
}
