// The core's routes through reactions, which leave each by the other side than they came.
import { Heap } from "./heap";
import { lengthOf, type Link } from "./links";
import { type Arrival, isShorter, type Rules } from "./walk";

/** A way into or out of a place. All substrates of a reaction are one, and so are its products. */
const wayOut = ({ side, to }: Link) => (side > 0 ? -side : to);
const wayIn = (from: number, { side }: Link) => (side < 0 ? side : from);

export function keepsToSides(links: readonly Link[], start: number): boolean {
  return links
    .slice(1)
    .every((link, step) => wayOut(link) !== wayIn(links[step - 1]?.to ?? start, links[step]));
}

/**
 * Dijkstra's search for the nearest goal. A place keeps the best two arrivals that came different ways, since the better
 * one may be a dead end. `backwards` is against the edges.
 */
export async function nearestBySides(
  start: number,
  isGoal: (place: number) => boolean,
  { links, hopsPerStep, directed }: Rules,
  backwards: boolean,
): Promise<Arrival | undefined> {
  const [frontier, waysIn] = [new Heap<Arrival>(isShorter), new Map<number, (number | undefined)[]>()];
  const hasPassed = (arrival: Arrival | undefined, place: number): boolean =>
    arrival !== undefined && (arrival.place === place || hasPassed(arrival.by?.[0], place));
  frontier.push({ place: start, hops: 0, cost: 0 });
  for (let from = frontier.items.at(0); from; from = frontier.items.at(0)) {
    frontier.dropLeast();
    const onward = await links.of(from.place);
    if (isGoal(from.place)) return from;
    const [way, known] = [from.by && wayIn(from.by[0].place, from.by[1]), waysIn.get(from.place) ?? []];
    if (known.length === 2 || known.includes(way)) continue;
    waysIn.set(from.place, [...known, way]);
    for (const link of onward) {
      const cost = from.cost + lengthOf(link, directed, backwards);
      if (cost < Infinity && wayOut(link) !== way && !hasPassed(from, link.to))
        frontier.push({ place: link.to, hops: from.hops + hopsPerStep, cost, by: [from, link] });
    }
  }
  return undefined;
}
