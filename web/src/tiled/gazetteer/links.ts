import type { Manifest } from "../manifest";
import { type Blocks, blocksOf } from "./blocks";

/** As seen from one of its ends. */
export interface Link {
  /** The number of the other end. */
  readonly to: number;
  /** Of the road, or 0. */
  readonly level: number;
  readonly weight: number;
  /** The parts of the weight that run each way: all of it in an undirected network, and NaN without an edge. */
  readonly outward: number;
  readonly inward: number;
  /** What it adds to a route. That is infinite against its edges. */
  readonly lengths: readonly [eitherWay: number, outward: number, inward: number];
  /** 1 between a reaction and its substrate, and 2 with its product: negative if the reaction is the other end. Else 0. */
  readonly side: number;
}

interface Block
  extends
    Record<"counts" | "to" | "level" | "weight" | "tops", number[]>,
    Record<"outward" | "inward", (number | null)[]> {
  readonly lengths?: (number | null)[];
  readonly side?: number[];
}

/** Typed, because a long search may come to hold the whole network. */
interface Unpacked {
  readonly ends: Uint32Array;
  readonly to: Uint32Array;
  readonly level: Uint8Array;
  readonly weight: Float64Array;
  readonly outward: Float64Array;
  readonly inward: Float64Array;
  /** Three for each link, or none if all are one over their weights. */
  readonly lengths: Float64Array;
  readonly side: Int8Array;
}

/** After so many requests for one route, each brings twice as many blocks. */
const REQUESTS_TO_DOUBLE = 400;

/** The network, loaded around the places that are asked about. */
export class Links {
  readonly #unpacked = new Map<number, Unpacked>();
  readonly #tops = new Set<number>();

  constructor(
    private readonly manifest: Manifest,
    private readonly blocks: Blocks,
  ) {}

  /** The strongest first. */
  async of(place: number): Promise<Link[]> {
    const block = this.#blockOf(place);
    const unpacked = this.#unpacked.get(block) ?? this.#unpack(await this.blocks.get(block));
    this.#unpacked.set(block, unpacked);
    const { ends, to, level, weight, outward, inward, lengths, side } = unpacked;
    const length = (at: number, way: number, weight: number) =>
      Number.isNaN(weight) ? Infinity : (lengths.at(3 * at + way) ?? 1 / weight);
    const row = place % this.manifest.gazetteer.placesInBlock;
    const links: Link[] = [];
    for (let at = row === 0 ? 0 : ends[row - 1]; at < ends[row]; at++)
      links.push({
        to: to[at],
        level: level[at],
        weight: weight[at],
        outward: outward[at],
        inward: inward[at],
        lengths: [length(at, 0, weight[at]), length(at, 1, outward[at]), length(at, 2, inward[at])],
        side: side.at(at) ?? 0,
      });
    return links;
  }

  /** Whether a place is on the top level of its island. It is known once its links, or a neighbour's, are. */
  isTop(place: number): boolean {
    return this.#tops.has(place);
  }

  /**
   * For one route: starts to load the links of the places that it comes to next. A route that needs much
   * of the network gets it in ever larger parts.
   */
  scout(): (places: readonly number[]) => void {
    const [first, last] = [this.#blockOf(0), this.#blockOf(this.manifest.snapshot.about.nodeCount - 1)];
    let requests = 0;
    return (places) => {
      for (const place of places) {
        const block = this.#blockOf(place);
        if (this.blocks.has(block)) continue;
        const count = 2 ** Math.floor(requests++ / REQUESTS_TO_DOUBLE);
        const start = block - ((block - first) % count);
        this.blocks.request(blocksOf({ first: start, count: Math.min(count, last + 1 - start) }));
      }
    };
  }

  has(place: number): boolean {
    return this.#unpacked.has(this.#blockOf(place));
  }

  #blockOf(place: number): number {
    const { links, placesInBlock } = this.manifest.gazetteer;
    return links + Math.floor(place / placesInBlock);
  }

  #unpack(block: Block): Unpacked {
    for (const place of block.tops) this.#tops.add(place);
    const weight = new Float64Array(block.weight);
    const [outward, inward] = [block.outward, block.inward].map((part) =>
      this.manifest.snapshot.about.directed ? Float64Array.from(part, (weight) => weight ?? NaN) : weight,
    );
    let end = 0;
    const ends = new Uint32Array(block.counts.map((count) => (end += count)));
    return {
      ends,
      to: new Uint32Array(block.to),
      level: new Uint8Array(block.level),
      weight,
      outward,
      inward,
      lengths: Float64Array.from(block.lengths ?? [], (length) => length ?? Infinity),
      side: new Int8Array(block.side ?? []),
    };
  }
}

/** The same link from its other end. */
export function reversed(link: Link, from: number): Link {
  const [eitherWay, forth, back] = link.lengths;
  const ways = { outward: link.inward, inward: link.outward, lengths: [eitherWay, back, forth] as const };
  return { ...link, ...ways, to: from, side: -link.side };
}

/** `backwards` is for a search from the goal. */
export function lengthOf({ lengths }: Link, directed: boolean, backwards = false): number {
  return lengths[directed ? (backwards ? 2 : 1) : 0];
}
