import type { Scene } from "./scene";

export function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** The scene at some share of the way through a series, its places gliding from each to the next. */
export function sceneAt(series: readonly Scene[], share: number): Scene {
  const position = Math.max(share, 0) * (series.length - 1);
  const index = Math.floor(position);
  if (index >= series.length - 1) return series[series.length - 1];
  const [from, to] = [series[index], series[index + 1]];
  const origins = originsOf(to.places.node, from.places.node);
  const between = (axis: "x" | "y") =>
    to.places[axis].map((end, place) => {
      const start = from.places[axis][origins[place]];
      return start + (end - start) * (position - index);
    });
  return { ...to, places: { ...to.places, x: between("x"), y: between("y") } };
}

/** For each place, the one that it was before. A new copy comes out of its node's last one. */
function originsOf(nodes: Uint32Array, before: Uint32Array): Uint32Array {
  let next = 0;
  return nodes.map((node) => {
    while (before[next] < node) next++;
    return before[next] === node ? next++ : next - 1;
  });
}

/** A series of scenes that plays from now on, quickly at first. */
export class Motion {
  readonly #start = performance.now();

  constructor(
    private readonly series: readonly Scene[],
    private readonly milliseconds: number,
  ) {}

  /** Nothing, once it is over. */
  get scene(): Scene | undefined {
    const left = 1 - (performance.now() - this.#start) / this.milliseconds;
    return left > 0 ? sceneAt(this.series, 1 - left ** 1.5) : undefined;
  }
}
