// Scores as the core's query/search.rs does. A test holds them equal.
import type { Manifest } from "../manifest";
import type { Blocks } from "./blocks";
import { wordsOf } from "./fold";
import type { Attribute, Card, Register } from "./register";
import { type Matcher, matcher, PREFIX_QUALITY } from "./term";
import { type Excerpt, IN_ATTRIBUTE, WHOLE_LABEL, WordIndex } from "./word-index";

const ATTRIBUTE = 0.45;
const IMPORTANCE = 0.35;
const MOST_TERMS = 8;
/** The blocks of a tier that are read for a term: few if it stands alone, as any of its places will do. */
const MOST_BLOCKS = { alone: 4, withOthers: 24 };
/** The quality that is guessed for a term whose words were too many to read. */
const UNKNOWN = 0.1;
/** Of checking guesses, each for half as many again as are wanted. */
const MOST_ROUNDS = 5;

export interface Hit {
  readonly card: Card;
  /** One that matched, if the label alone does not. */
  readonly attribute: Attribute | undefined;
  readonly score: number;
}

interface Guess {
  readonly place: number;
  /** What that adds to the score. */
  readonly importance: number;
  readonly score: number;
}

/** Guesses the best places from parts of the index, and then checks them against their own text. */
export class Search {
  readonly #tiers: WordIndex[];
  #latest: unknown;

  constructor(
    private readonly facts: Manifest["gazetteer"]["words"],
    blocks: Blocks,
    private readonly register: Register,
  ) {
    this.#tiers = facts.tiers.map((run, tier) => new WordIndex(run, blocks, tier === 0));
  }

  /** The best first. It gives up once a later search has begun. */
  async find(query: string, limit: number): Promise<Hit[]> {
    const words = (this.#latest = wordsOf(query));
    await Promise.all(this.#tiers.map((tier) => tier.prepare()));
    if (words.length === 0 || this.#latest !== words) return [];
    const [named, ...ofTiers] = await Promise.all([
      this.register.numberOf(query.trim()),
      ...this.#tiers.map((tier) => this.#guess(tier, words)),
    ]);
    const guesses = ofTiers.flat().filter(({ place }) => place !== named);
    guesses.sort((a, b) => b.score - a.score);
    // The place whose id is the query comes first.
    if (named !== undefined) guesses.unshift({ place: named, importance: Infinity, score: Infinity });
    const hits: Hit[] = [];
    for (let round = 0; round < MOST_ROUNDS && hits.length < limit && this.#latest === words; round++) {
      const batch = guesses.splice(0, Math.ceil(1.5 * limit));
      const checked = await Promise.all(batch.map((guess) => this.#check(guess, words)));
      hits.push(...checked.filter((hit) => hit !== undefined));
    }
    return hits.sort((a, b) => b.score - a.score).slice(0, limit);
  }

  async #guess(tier: WordIndex, words: readonly string[]): Promise<Guess[]> {
    const cut = (word: string) => Array.from(word).slice(0, this.facts.longest).join("");
    const [terms, whole] = [words.slice(0, MOST_TERMS).map(cut), cut(words.join(""))];
    const [wholes, ...excerpts] = await Promise.all([
      tier.around(whole, MOST_BLOCKS.alone),
      ...terms.map((term) => tier.around(term, MOST_BLOCKS[terms.length > 1 ? "withOthers" : "alone"])),
    ]);
    const importances = new Map<number, number>();
    const bonuses = bestOf(wholes, importances, (word, kind) =>
      kind === WHOLE_LABEL ? bonus(word, whole) : 0,
    );
    const matches = terms.map(matcher).map((quality, term) => {
      const rate = (word: string, kind: number) => quality(word) * (kind === IN_ATTRIBUTE ? ATTRIBUTE : 1);
      return bestOf(excerpts[term], importances, rate);
    });
    return [...importances].flatMap(([place, steps]) => {
      const unread = bonuses.has(place) ? PREFIX_QUALITY : UNKNOWN;
      const qualities = matches.map(
        (best, term) => best.get(place) ?? (excerpts[term].isComplete ? 0 : unread),
      );
      const importance = (IMPORTANCE * steps) / this.facts.importanceSteps;
      const score = mean(qualities) + (bonuses.get(place) ?? 0) + importance;
      return qualities.includes(0) ? [] : [{ place, importance, score }];
    });
  }

  async #check({ place, importance }: Guess, words: readonly string[]): Promise<Hit | undefined> {
    const card = await this.register.card(place);
    const label = wordsOf(card.label);
    const terms = words.slice(0, MOST_TERMS).map(matcher);
    const inLabel = terms.map((term) => bestIn([...label, label.join("")], term));
    // A better match in the label makes the attributes needless.
    const { attributes = [] } = Math.min(...inLabel) < ATTRIBUTE ? await this.register.details(place) : {};
    const fields: Attribute[] = [...attributes, ["id", card.id]];
    const inFields = terms.map((term) => fields.map(([, value]) => ATTRIBUTE * bestIn(wordsOf(value), term)));
    const qualities = inLabel.map((quality, term) => Math.max(quality, ...inFields[term]));
    if (qualities.includes(0)) return undefined;
    const attribute = inLabel.includes(0)
      ? fields[inFields[inLabel.indexOf(0)].findIndex(Boolean)]
      : undefined;
    return { card, attribute, score: mean(qualities) + bonus(label.join(" "), words.join(" ")) + importance };
  }
}

/** Each place's best rating above 0. It notes the importance of those places. */
function bestOf(
  { blocks }: Excerpt,
  importances: Map<number, number>,
  rate: (word: string, kind: number) => number,
): Map<number, number> {
  const best = new Map<number, number>();
  for (const [words, places, kinds, steps] of blocks) {
    words.forEach((word, use) => {
      const rating = rate(word, kinds[use]);
      if (rating === 0 || rating <= (best.get(places[use]) ?? 0)) return;
      best.set(places[use], rating);
      importances.set(places[use], steps[use]);
    });
  }
  return best;
}

function bestIn(words: readonly string[], term: Matcher): number {
  return words.reduce((best, word) => Math.max(best, term(word)), 0);
}

/** For a label that starts with the whole query. */
function bonus(label: string, query: string): number {
  if (!label.startsWith(query)) return 0;
  return label === query ? 0.6 : 0.15;
}

function mean(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number) / numbers.length;
}
