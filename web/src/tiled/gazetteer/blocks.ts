import type { Read } from "../host";
import type { Manifest, Run } from "../manifest";

/** So many blocks' starts are fetched at once. */
const PAGE = 256;
const OFFSET_BYTES = 8;

/** The gazetteer's numbered blocks of JSON. Each is fetched once, and kept as it came. */
export class Blocks {
  readonly #pages = new Map<number, Promise<DataView>>();
  readonly #packed = new Map<number, Promise<Uint8Array<ArrayBuffer>>>();

  constructor(
    private readonly facts: Manifest["gazetteer"],
    private readonly read: Read,
  ) {}

  has(block: number): boolean {
    return this.#packed.has(block);
  }

  async get<Block>(block: number): Promise<Block> {
    this.request([block]);
    const unpacked = new Response(await this.#packed.get(block)).body?.pipeThrough(
      new DecompressionStream("gzip"),
    );
    return (new Response(unpacked).json() as Promise<Block>).catch((error: unknown) => {
      throw new Error(`Block ${block} of the site's gazetteer is damaged.`, { cause: error });
    });
  }

  all<Block>(blocks: readonly number[]): Promise<Block[]> {
    this.request(blocks);
    return Promise.all(blocks.map((block) => this.get<Block>(block)));
  }

  /** Starts on those that are missing, with one request for those that follow each other. */
  request(blocks: readonly number[]): void {
    const missing = [...new Set(blocks)].filter((block) => !this.has(block)).sort((a, b) => a - b);
    for (let start = 0, end = 1; start < missing.length; start = end++) {
      while (missing[end] === missing[end - 1] + 1) end++;
      const run = this.#fetch({ first: missing[start], count: end - start });
      missing.slice(start, end).forEach((block, index) => {
        const packed = run.then((parts) => parts[index]);
        // Only whoever gets the block needs to hear of a failure.
        packed.catch(() => {});
        this.#packed.set(block, packed);
      });
    }
  }

  async #fetch({ first, count }: Run): Promise<Uint8Array<ArrayBuffer>[]> {
    const offsets = await Promise.all(
      blocksOf({ first, count: count + 1 }).map((block) => this.#startOf(block)),
    );
    const bytes = await this.read(offsets[0], offsets[count] - offsets[0]);
    return offsets
      .slice(1)
      .map((end, index) => new Uint8Array(bytes, offsets[index] - offsets[0], end - offsets[index]));
  }

  async #startOf(block: number): Promise<number> {
    const number = Math.floor(block / PAGE);
    const start = this.facts.offsets + number * PAGE * OFFSET_BYTES;
    const page =
      this.#pages.get(number) ?? this.read(start, PAGE * OFFSET_BYTES).then((bytes) => new DataView(bytes));
    this.#pages.set(number, page);
    return Number((await page).getBigUint64((block % PAGE) * OFFSET_BYTES, true));
  }
}

export function blocksOf({ first, count }: Run): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}
