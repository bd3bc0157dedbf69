import type { Camera } from "../../viewer/view/camera";
import type { Box } from "../../viewer/scene";
import type { Address, Archive } from "./archive";
import type { Tile } from "./decode";

/** A part of the map, and the best tile at hand for it. */
export interface Cover {
  readonly box: Box;
  readonly tile: Tile;
}

interface Listener {
  onChange(covers: readonly Cover[]): void;
  onError(error: unknown): void;
}

/** How far a label may reach onto the screen from beyond it, in pixels. */
const MARGIN = 100;
const MOST_TILES_KEPT = 256;
/** In milliseconds, so that the tiles that a flight merely passes are not asked for. */
const REQUEST_DELAY = 50;
/** How long the tiles of a view wait for each other, since each change of the scene costs about a frame. */
const SHOWING_DELAY = 250;

const keyOf = ({ zoom, column, row }: Address) => `${zoom}/${column}/${row}`;

/** Loads the tiles in view. Until one is there, tiles of other zooms stand in for it. */
export class Coverage {
  /** The one that was used last comes last. */
  readonly #loaded = new Map<string, Tile>();
  readonly #loading = new Map<string, AbortController>();
  #wanted: readonly Address[] = [];
  #shown: readonly Cover[] = [];
  readonly #requestSoon = deferred(() => this.#request());
  readonly #showSoon = deferred(() => this.#show());

  /** The `world` is the one tile of zoom 0. */
  constructor(
    private readonly archive: Archive,
    private readonly world: Tile,
    private readonly frame: Box,
    private readonly listener: Listener,
  ) {}

  follow(camera: Camera): void {
    const onMap = (at: number, side: number) =>
      Math.min(Math.max(at, this.frame[side % 2]), this.frame[2 + (side % 2)]);
    const wanted = this.archive.addressesIn(camera.bounds(MARGIN).map(onMap) as Box, camera.scale);
    if (wanted.map(keyOf).join() === this.#wanted.map(keyOf).join()) return;
    this.#wanted = wanted;
    this.#offer();
    this.#requestSoon(REQUEST_DELAY);
  }

  #request(): void {
    const missing = this.#wanted.filter((address) => !this.#use(address));
    for (const [key, request] of this.#loading) {
      if (missing.some((address) => keyOf(address) === key)) continue;
      request.abort();
      this.#loading.delete(key);
    }
    for (const address of missing) if (!this.#loading.has(keyOf(address))) void this.#load(address);
  }

  async #load(address: Address): Promise<void> {
    const [key, request] = [keyOf(address), new AbortController()];
    this.#loading.set(key, request);
    try {
      this.#loaded.set(key, await this.archive.load(address, request.signal));
      for (const oldest of [...this.#loaded.keys()].slice(0, -MOST_TILES_KEPT)) this.#loaded.delete(oldest);
      this.#offer();
    } catch (error) {
      if (!request.signal.aborted) this.listener.onError(error);
    } finally {
      if (!request.signal.aborted) this.#loading.delete(key);
    }
  }

  #offer(): void {
    this.#showSoon(this.#wanted.every((address) => this.#use(address)) ? 0 : SHOWING_DELAY);
  }

  #show(): void {
    const inView = this.#wanted.flatMap((address) => this.#coversOf(address));
    const isShown = ({ box, tile }: Cover) =>
      this.#shown.some((old) => old.tile === tile && old.box.join() === box.join());
    if (inView.every(isShown)) return;
    this.#shown = inView;
    this.listener.onChange([...inView, ...this.#surroundings()]);
  }

  #coversOf(address: Address): Cover[] {
    const { zoom, column, row } = address;
    const children = [0, 1, 2, 3].map((index) => {
      return { zoom: zoom + 1, column: 2 * column + (index % 2), row: 2 * row + (index >> 1) };
    });
    const parts = !this.#use(address) && children.some((child) => this.#use(child)) ? children : [address];
    return parts.map((part) => ({ box: this.archive.boxOf(part), tile: this.#bestFor(part) }));
  }

  #bestFor(address: Address): Tile {
    const { zoom, column, row } = address;
    return this.#use(address) ?? this.#bestFor({ zoom: zoom - 1, column: column >> 1, row: row >> 1 });
  }

  /** A quick move may bring them into view for a frame. */
  #surroundings(): Cover[] {
    const [left, top] = this.archive.boxOf(this.#wanted[0]);
    const [, , right, bottom] = this.archive.boxOf(this.#wanted[this.#wanted.length - 1]);
    const [x0, y0, x1, y1] = this.world.box;
    const boxes: Box[] = [
      [x0, y0, x1, top],
      [x0, bottom, x1, y1],
      [x0, top, left, bottom],
      [right, top, x1, bottom],
    ];
    return boxes.map((box) => ({ box, tile: this.world }));
  }

  #use(address: Address): Tile | undefined {
    if (address.zoom === 0) return this.world;
    const [key, tile] = [keyOf(address), this.#loaded.get(keyOf(address))];
    if (tile && this.#loaded.delete(key)) this.#loaded.set(key, tile);
    return tile;
  }
}

/** Runs a task after some milliseconds, once for all calls until then. */
function deferred(task: () => void): (delay: number) => void {
  let timers: ReturnType<typeof setTimeout>[] = [];
  const run = () => {
    timers.forEach(clearTimeout);
    timers = [];
    task();
  };
  return (delay) => timers.push(setTimeout(run, delay));
}
