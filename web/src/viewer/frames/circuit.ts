import type { MarkedLine } from "../marks";
import { lineage, memoised, type Nesting, standIn } from "./nesting";

/** What meets what. */
const junctionsOf = memoised(({ members, ports, wires }: Nesting) => {
  const junctions = {
    atPlace: members.map((): number[] => []),
    atPort: ports.map((): number[] => []),
    /** The same port on the other side of its group's border. Twins that share a frame share its ports. */
    across: ports.map((): number[] => []),
  };
  wires.forEach((ends, wire) => {
    for (const place of ends.places) junctions.atPlace[place].push(wire);
    for (const port of ends.ports) if (port !== undefined) junctions.atPort[port].push(wire);
  });
  ports.forEach(({ inner }, outer) => {
    if (inner === undefined) return;
    junctions.across[outer].push(inner);
    junctions.across[inner].push(outer);
  });
  return junctions;
});

/** Those that meet the same port on the other side of its group's border. */
export function wiresAcross(nesting: Nesting, port: number): number[] {
  const { atPort, across } = junctionsOf(nesting);
  return across[port].flatMap((other) => atPort[other]);
}

/** On either side of the border. */
export function wiresAt(nesting: Nesting, port: number): number[] {
  const own = junctionsOf(nesting).atPort[port];
  return own.length > 0 ? own : wiresAcross(nesting, port);
}

/** The wires that carry a link either way, as far as they show. */
export function carriers(nesting: Nesting, link: Pick<MarkedLine, "from" | "to">): number[] {
  const [from, to] = [link.from, link.to].map((end) => standIn(nesting, end));
  if (from === to) return [];
  // A port that is made up has one source and may have many targets, so only a walk from an end that shows is sure.
  const [start, goal] = from === link.from ? [from, to] : [to, from];
  const onTheWay = new Set([from, to].flatMap((end) => lineage(nesting, end)));
  return [0, 1].flatMap((ahead) => {
    const seen = new Set<number>();
    const walk = (wires: readonly number[], at: number): number[] =>
      wires.flatMap((wire) => {
        const { places, ports } = nesting.wires[wire];
        const [next, port] = [places[ahead], ports[ahead]];
        if (places[1 - ahead] !== at || !onTheWay.has(next) || seen.has(wire)) return [];
        seen.add(wire);
        if (next === goal) return [wire];
        // Edges end at the ports that the file names, and only pass through the others.
        const rest =
          port !== undefined && !nesting.ports[port].id ? walk(wiresAcross(nesting, port), next) : [];
        return rest.length > 0 ? [wire, ...rest] : [];
      });
    return walk(junctionsOf(nesting).atPlace[start], start);
  });
}
