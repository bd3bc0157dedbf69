import { type Layer, type Scene, span } from "../scene";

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
  const [x, y] = [between("x"), between("y")];
  const lag = (place: number) => [x[place] - to.places.x[place], y[place] - to.places.y[place]];
  return { ...to, places: { ...to.places, x, y }, layers: to.layers.map((layer) => following(layer, lag)) };
}

/** With its curves and the texts along them bent towards where their ends are, which `lag` tells for each place. */
function following(layer: Layer, lag: (place: number) => number[]): Layer {
  if (layer.hasAreas || layer.joins === "areas") return layer;
  const lagAt = (ends: readonly number[], share: number, axis: number) =>
    lag(ends[0])[axis] * (1 - share) + lag(ends[1])[axis] * share;
  const coordinates = layer.coordinates.slice();
  layer.ends.forEach((_, row) => {
    const course = coordinates.subarray(...span(layer.ends, row));
    let length = 0;
    const distances = course.map((_, at) =>
      at < 2 || at % 2
        ? length
        : (length += Math.hypot(course[at] - course[at - 2], course[at + 1] - course[at - 1])),
    );
    const ends = [layer.source[row], layer.target[row]];
    course.forEach((value, at) => (course[at] = value + lagAt(ends, distances[at] / (length || 1), at % 2)));
  });
  const texts = layer.texts.map(({ ends, banner, ...text }) => {
    const [x, y] = [banner.x, banner.y].map((value, axis) => value + (ends ? lagAt(ends, 0.5, axis) : 0));
    return { ...text, ends, banner: { ...banner, x, y } };
  });
  return { ...layer, coordinates, texts };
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
