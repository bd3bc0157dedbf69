import type { Links, Snapshot } from "../../generated/netatlas";
import type { Piece } from "../viewer/display/display-list";
import { chore } from "../viewer/imagery/pace";
import { type Layer, layerOf, type Placement, type Places, type Scene } from "../viewer/scene";
import type { Manifest } from "./manifest";
import { Rows } from "./rows";
import { type SiteStyle, styled } from "./site-style";
import { bareSpot, fullness, type Spot } from "./spot";
import type { Cover } from "./tiles/coverage";
import type { Line, Tile } from "./tiles/decode";

/** Of each kind. A description takes up to three, and the one before it shows until it is complete. */
const ANSWERS_KEPT = 8;
const LEFT_OUT: Record<Links, string[]> = {
  none: ["corridors", "ferries", "lanes", "stubs"],
  near: ["stubs"],
  all: [],
};
const VACANT = bareSpot(-1, 0, 0);

/** The part of the map that is at hand: the tiles in view, and the places that recent answers named. */
export class PartialScene {
  readonly rows = new Rows();
  readonly #named = new Map<string, (readonly Spot[])[]>();
  #style: SiteStyle = { presentation: {} };
  #covers: readonly Cover[];
  /** Until the user chooses, it draws all that the site has. */
  #links: Links | undefined;
  #scene: Scene;
  #published: Scene;

  /** The `world` is the one tile of zoom 0. */
  constructor(
    private readonly manifest: Manifest,
    private readonly world: Tile,
    private readonly onChange: (scene: Scene, pieces: readonly Piece[]) => void,
  ) {
    this.#covers = [{ box: world.box, tile: world }];
    this.#scene = this.#published = this.#assemble();
  }

  get scene(): Scene {
    return this.#scene;
  }

  async cover(covers: readonly Cover[]): Promise<void> {
    const assembled = chore(() => {
      this.#covers = covers;
      this.#scene = this.#assemble();
    });
    // The viewer takes as long again to index it, and both would not fit into one frame.
    await Promise.all([assembled, chore(() => this.#publish())]);
  }

  /** Gives rows to the places of an answer, wherever they are, until several more of its kind have come. */
  hold(kind: string, spots: readonly Spot[]): void {
    this.#named.set(kind, [...(this.#named.get(kind) ?? []), spots].slice(-ANSWERS_KEPT));
    if (spots.some((spot) => fullness(this.rows.spots[this.rows.of(spot.number)] ?? VACANT) < fullness(spot)))
      this.#scene = this.#assemble();
    this.#publish();
  }

  style(style: SiteStyle): Snapshot {
    this.#style = style;
    return this.#snapshot();
  }

  /** It can draw no more than the site was built with. */
  showLinks(links: Links): Snapshot {
    this.#links = links;
    return this.#snapshot();
  }

  #snapshot(): Snapshot {
    this.#scene = this.#assemble();
    this.#publish();
    const { about } = this.manifest.snapshot;
    const options = { ...about.options, links: this.#links ?? about.options.links };
    return { scene: this.#scene, about: { ...about, options, presentation: this.#style.presentation } };
  }

  #draws({ name }: Layer): boolean {
    return !LEFT_OUT[this.#links ?? "all"].includes(name);
  }

  #publish(): void {
    if (this.#published === this.#scene) return;
    this.#published = this.#scene;
    this.onChange(
      this.#scene,
      this.#covers.map(({ box, tile }) => ({
        box,
        layers: tile.pieces.filter((layer) => this.#draws(layer)),
      })),
    );
  }

  #assemble(): Scene {
    const tiles = [...new Set(this.#covers.map(({ tile }) => tile))];
    this.rows.keep([...tiles.map(({ spots }) => spots), ...[...this.#named.values()].flat()]);
    const { scene } = this.manifest.snapshot;
    const looks = styled(scene, this.#style, this.rows.spots);
    const layers = scene.layers
      .filter((layer) => this.#draws(layer))
      .map(
        (layer) =>
          layerOf({ layers: this.world.pieces }, layer.name) ??
          faded(filled(layer, tiles, this.rows), looks.states),
      );
    const [all, roads, lanes, stubs] = scene.linkCounts;
    const linkCounts: Scene["linkCounts"] = [
      all,
      roads,
      this.#links === "none" ? 0 : lanes,
      (this.#links ?? "all") === "all" ? stubs : 0,
    ];
    return {
      ...scene,
      linkCounts,
      places: placeColumns(scene.places, this.rows),
      ...looks,
      layers,
    };
  }
}

function placeColumns({ batches }: Places, { spots }: Rows): Places {
  const { length } = spots;
  const places = {
    x: new Float64Array(length),
    y: new Float64Array(length),
    width: new Float32Array(length),
    height: new Float32Array(length),
    fontSize: new Float32Array(length),
    batches,
    batch: new Uint8Array(length),
    reveal: new Float64Array(length),
    dotReveal: new Float32Array(),
    placement: new Uint32Array(length),
    placements: new Array<Placement>(),
    shape: new Uint8Array(),
    text: "",
    textEnds: new Uint32Array(length),
    node: new Uint32Array(length),
    // An atlas has no copies and no unlabelled places, and nothing that draws it asks for a place's region.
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
    // The batches of an atlas are its levels. A bare spot gets the number 255, which none has.
    places.batch[row] = spot.level - 1;
    places.reveal[row] = spot.reveal;
    if (spot.placement) places.placement[row] = places.placements.push(spot.placement);
    places.text += spot.text;
    places.textEnds[row] = places.text.length;
    places.node[row] = row;
  }
  return places;
}

/** With the lines or the texts that the tiles have of it. */
function filled(layer: Layer, tiles: readonly Tile[], rows: Rows): Layer {
  const distinct = new Map<number, Line>();
  for (const { lines } of tiles) for (const line of lines.get(layer.name) ?? []) distinct.set(line.id, line);
  const { size } = distinct;
  const [source, target, batch] = [new Uint32Array(size), new Uint32Array(size), new Uint32Array(size)];
  const arrows = new Uint32Array(size);
  let row = 0;
  for (const line of distinct.values()) {
    source[row] = rows.of(line.source);
    target[row] = rows.of(line.target);
    arrows[row] = line.arrows;
    batch[row++] = line.batch;
  }
  // A tile may stand in beside one of its own children.
  const texts = new Map(
    tiles.flatMap(({ texts }) => texts.get(layer.name) ?? []).map((text) => [text.area, text]),
  );
  return { ...layer, source, target, batch, arrows, texts: [...layer.texts, ...texts.values()] };
}

/** With the lines of hidden places in batches of their own, as the core would have them. */
function faded(layer: Layer, states: Uint8Array | undefined): Layer {
  if (!states || layer.source.length === 0) return layer;
  const { batches, batch, source, target } = layer;
  return {
    ...layer,
    batches: batches.flatMap((batch) => [{ ...batch, tags: [...batch.tags, "filtered"] }, batch]),
    batch: batch.map((own, row) => 2 * own + Number(!states[source[row]] && !states[target[row]])),
  };
}
