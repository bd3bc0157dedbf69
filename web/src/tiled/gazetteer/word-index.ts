import type { Run } from "../manifest";
import { type Blocks, blocksOf } from "./blocks";

/** Uses of words, in columns and sorted by the word. Importance is in the manifest's steps. */
export type Uses = [words: string[], places: number[], kinds: number[], importances: number[]];

export const IN_ATTRIBUTE = 0;
/** The whole label, without its spaces. */
export const WHOLE_LABEL = 2;

export interface Excerpt {
  readonly blocks: readonly Uses[];
  /** Whether it has all words that start as asked. */
  readonly isComplete: boolean;
}

/** Of a range that is too long to read: enough to hold the word itself, with its most important places. */
const FIRST_BLOCKS = 2;

/** The words of one tier of places. */
export class WordIndex {
  #all: Promise<Uses[]> | undefined;
  #headings: Promise<string[]> | undefined;

  /** One that is read whole also gives the words that a term is inside of, or a typo away from. */
  constructor(
    private readonly run: Run,
    private readonly blocks: Blocks,
    private readonly isReadWhole: boolean,
  ) {}

  async prepare(): Promise<void> {
    await (this.isReadWhole ? this.#readAll() : this.#readHeadings());
  }

  /** The words that start with `prefix`, among others. */
  async around(prefix: string, mostBlocks: number): Promise<Excerpt> {
    if (this.isReadWhole) return { blocks: await this.#readAll(), isComplete: true };
    const headings = await this.#readHeadings();
    const start = Math.max(countWhile(headings, (word) => precedes(word, prefix)) - 1, 0);
    const end = countWhile(headings, (word) => precedes(word, prefix) || word.startsWith(prefix));
    const isComplete = end - start <= mostBlocks;
    const run = { first: this.run.first + start, count: isComplete ? end - start : FIRST_BLOCKS };
    return { blocks: await this.blocks.all(blocksOf(run)), isComplete };
  }

  #readAll(): Promise<Uses[]> {
    return (this.#all ??= this.blocks.all(blocksOf(this.run)));
  }

  /** The first word of each block. */
  #readHeadings(): Promise<string[]> {
    return (this.#headings ??= this.blocks.get(this.run.first + this.run.count));
  }
}

/** By code points, as the words are sorted, and not by JavaScript's code units. */
function precedes(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) < (b.codePointAt(at) ?? -1);
}

/** For a test that holds up to some point of the list. */
function countWhile(words: readonly string[], holds: (word: string) => boolean): number {
  let [low, high] = [0, words.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(words[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
