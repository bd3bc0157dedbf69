import { PMTiles } from "pmtiles";
import { chore } from "../../viewer/imagery/pace";
import type { Box } from "../../viewer/scene";
import type { Read } from "../host";
import type { Manifest } from "../manifest";
import { decodeTile, type Tile } from "./decode";

export interface Address {
  readonly zoom: number;
  readonly column: number;
  readonly row: number;
}

/** A tile is at least this many pixels across, and until the last zoom less than twice that. */
const TILE_PIXELS = 512;

/** The site's tiles, and where they lie on the map. */
export class Archive {
  readonly #tiles: PMTiles;

  constructor(
    private readonly manifest: Manifest,
    read: Read,
  ) {
    this.#tiles = new PMTiles({
      getKey: () => manifest.parts.prefix,
      getBytes: async (start, length, signal) => ({ data: await read(start, length, signal) }),
    });
  }

  /** The tiles that show a part of the map at some scale. */
  addressesIn(box: Box, scale: number): Address[] {
    const { corner, side, lastZoom } = this.manifest.tiles;
    const zoom = Math.min(Math.max(Math.floor(Math.log2((scale * side) / TILE_PIXELS)), 0), lastZoom);
    const [left, top, right, bottom] = box.map((at, index) =>
      Math.floor(((at - corner[index % 2]) / side) * 2 ** zoom),
    );
    const addresses: Address[] = [];
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= right; column++) addresses.push({ zoom, column, row });
    return addresses;
  }

  boxOf({ zoom, column, row }: Address): Box {
    const { corner, side } = this.manifest.tiles;
    return [column, row, column + 1, row + 1].map(
      (at, index) => corner[index % 2] + (at * side) / 2 ** zoom,
    ) as Box;
  }

  async load(address: Address, signal?: AbortSignal): Promise<Tile> {
    const { zoom, column, row } = address;
    try {
      const found = await this.#tiles.getZxy(zoom, column, row, signal);
      return await chore(() =>
        decodeTile(found?.data, this.boxOf(address), this.manifest.snapshot.scene.layers),
      );
    } catch (error) {
      if (signal?.aborted) throw error;
      throw new Error(`The site's tile ${zoom}/${column}/${row} is damaged.`, {
        cause: error,
      });
    }
  }
}
