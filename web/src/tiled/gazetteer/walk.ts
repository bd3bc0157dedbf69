import { Heap } from "./heap";
import { lengthOf, type Link, type Links, reversed } from "./links";

/** Hops count first, and stay 0 if only the cost matters. */
export interface Distance {
  readonly hops: number;
  readonly cost: number;
}

export interface Arrival extends Distance {
  readonly place: number;
  /** The stop before, and the link from it. */
  readonly by?: readonly [Arrival, Link];
}

export interface Rules {
  readonly links: Links;
  readonly scout: (places: readonly number[]) => void;
  readonly hopsPerStep: 0 | 1;
  readonly directed: boolean;
  readonly hasReactions: boolean;
}

/** The places whose links are fetched together. */
const LOOKAHEAD = 16;
/** After so many steps, the page gets a turn. */
const STEPS_IN_A_ROW = 5000;

export function isShorter(a: Distance, b: Distance): boolean {
  return a.hops === b.hops ? a.cost < b.cost : a.hops < b.hops;
}

export function sum(a: Distance, b: Distance): Distance {
  return { hops: a.hops + b.hops, cost: a.cost + b.cost };
}

/** The links between the start of a search and an arrival, in the direction of travel. */
export function linksOf(arrival: Arrival, backwards: boolean): Link[] {
  const links: Link[] = [];
  for (let { by } = arrival; by; { by } = by[0]) links.push(backwards ? reversed(by[1], by[0].place) : by[1]);
  return backwards ? links : links.reverse();
}

/** Dijkstra's search, a place at a time. */
export class Walk {
  readonly reached = new Map<number, Arrival>();
  readonly #frontier = new Heap<Arrival>(isShorter);
  #steps = 0;

  /** `backwards` is against the edges, as from the goal. */
  constructor(
    start: number,
    private readonly rules: Rules,
    private readonly backwards: boolean,
  ) {
    this.#reach({ place: start, hops: 0, cost: 0 });
  }

  /** The nearest place whose links have not been followed. */
  get next(): Arrival | undefined {
    const { items } = this.#frontier;
    while (items.length > 0 && this.reached.get(items[0].place) !== items[0]) this.#frontier.dropLeast();
    return items.at(0);
  }

  get breadth(): number {
    return this.#frontier.items.length;
  }

  /** Follows the links of the next place, and returns the arrivals that are the best so far. */
  async advance(): Promise<Arrival[]> {
    const { links, scout, hopsPerStep, directed } = this.rules;
    const from = this.next;
    if (!from) return [];
    if (!links.has(from.place)) scout(this.#frontier.items.slice(0, LOOKAHEAD).map(({ place }) => place));
    if (++this.#steps % STEPS_IN_A_ROW === 0) await new Promise((resume) => setTimeout(resume));
    this.#frontier.dropLeast();
    const arrivals: Arrival[] = [];
    for (const link of await links.of(from.place)) {
      const [hops, cost] = [from.hops + hopsPerStep, from.cost + lengthOf(link, directed, this.backwards)];
      const known = this.reached.get(link.to);
      if (cost < Infinity && (!known || isShorter({ hops, cost }, known)))
        arrivals.push(this.#reach({ place: link.to, hops, cost, by: [from, link] }));
    }
    return arrivals;
  }

  #reach(arrival: Arrival): Arrival {
    this.reached.set(arrival.place, arrival);
    this.#frontier.push(arrival);
    return arrival;
  }
}
