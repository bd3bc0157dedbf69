// The core's routes, found with as few of the network's links as may be. A test holds them equal.
import type { About, RouteOptions } from "../../../generated/netatlas";
import { lengthOf, type Link, type Links, reversed } from "./links";
import { keepsToSides, nearestBySides } from "./reactions";
import { type Arrival, type Distance, isShorter, linksOf, type Rules, sum, Walk } from "./walk";

export interface Route {
  readonly links: readonly Link[];
  readonly cost: number;
}

export class Router {
  /** `shortest` is the least length of any link. */
  constructor(
    private readonly links: Links,
    private readonly shortest: number,
    private readonly about: About,
  ) {}

  async route(
    from: number,
    to: number,
    { via, by, directed = false }: RouteOptions,
  ): Promise<Route | undefined> {
    const rules: Rules = {
      links: this.links,
      scout: this.links.scout(),
      hopsPerStep: by === "hops" ? 1 : 0,
      directed,
      hasReactions: this.about.hasReactions,
    };
    // Unless filters have cut them, roads join all of an island, so without them there is nothing to search for.
    let links = await alongTree(from, to, rules);
    if ((links?.length ?? this.about.excerpt) && via !== "tree")
      links = await (via === "top" ? throughTop(from, to, rules) : this.#shortest(from, to, rules));
    if (!links || (this.about.hasReactions && !keepsToSides(links, from))) return undefined;
    const cost = links.reduce((sum, link) => sum + lengthOf(link, directed), 0);
    return cost < Infinity ? { links, cost } : undefined;
  }

  /** From both ends, which in a small world meet after a few hundred places. */
  async #shortest(from: number, to: number, rules: Rules): Promise<Link[] | undefined> {
    if (rules.hasReactions) {
      const arrival = await nearestBySides(from, (place) => place === to, rules, false);
      return arrival && linksOf(arrival, false);
    }
    const [forth, back] = [new Walk(from, rules, false), new Walk(to, rules, true)];
    const leastStep = { hops: rules.hopsPerStep, cost: this.shortest };
    let best: (Distance & { place: number }) | undefined;
    while (forth.next && back.next) {
      // A route that has not been seen has a link between the two frontiers.
      if (best && !isShorter(sum(sum(forth.next, back.next), leastStep), best)) break;
      const [walk, other] = forth.breadth <= back.breadth ? [forth, back] : [back, forth];
      for (const arrival of await walk.advance()) {
        const rest = other.reached.get(arrival.place);
        if (rest && (!best || isShorter(sum(arrival, rest), best)))
          best = { ...sum(arrival, rest), place: arrival.place };
      }
    }
    const [there, onward] = [forth, back].map((walk) => best && walk.reached.get(best.place));
    return there && onward && [...linksOf(there, false), ...linksOf(onward, true)];
  }
}

/** Whatever the edges' direction. A place's one road to a lower number leads towards its island's first place. */
async function alongTree(from: number, to: number, { links, scout }: Rules): Promise<Link[] | undefined> {
  const [up, down]: Link[][] = [[], []];
  while (from !== to) {
    const place = Math.max(from, to);
    scout([from, to]);
    const road = (await links.of(place)).find((link) => link.level > 0 && link.to < place);
    if (!road) return undefined;
    if (place === from) {
      up.push(road);
      from = road.to;
    } else {
      down.push(reversed(road, place));
      to = road.to;
    }
  }
  return [...up, ...down.reverse()];
}

async function throughTop(from: number, to: number, rules: Rules): Promise<Link[] | undefined> {
  const [entry, exit] = await Promise.all([nearestTop(from, rules, false), nearestTop(to, rules, true)]);
  const highway = entry && exit && (await alongTree(entry.place, exit.place, rules));
  return highway && withoutDetours(from, [...linksOf(entry, false), ...highway, ...linksOf(exit, true)]);
}

/** Leaves out all that lies between two visits to one stop. */
function withoutDetours(start: number, links: readonly Link[]): Link[] {
  const lastVisits = new Map([start, ...links.map(({ to }) => to)].map((stop, step) => [stop, step]));
  const onward = (stop: number) => links.at(lastVisits.get(stop) ?? links.length);
  const kept: Link[] = [];
  for (let link = onward(start); link; link = onward(link.to)) kept.push(link);
  return kept;
}

async function nearestTop(start: number, rules: Rules, backwards: boolean): Promise<Arrival | undefined> {
  const { links, hasReactions } = rules;
  if (hasReactions) return nearestBySides(start, (place) => links.isTop(place), rules, backwards);
  const walk = new Walk(start, rules, backwards);
  let nearest: Arrival | undefined;
  for (let next = walk.next; next && (!nearest || isShorter(next, nearest)); next = walk.next) {
    for (const arrival of [next, ...(await walk.advance())])
      if (links.isTop(arrival.place) && (!nearest || isShorter(arrival, nearest))) nearest = arrival;
  }
  return nearest;
}
