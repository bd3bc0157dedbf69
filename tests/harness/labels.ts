import type { Box } from "../../web/src/viewer/scene";
import type { Point, Seen } from "./atlas-page";

/** The labels on screen, marked or not, each on one line. */
export function texts({ labels, callouts }: Seen): string[] {
  return [...callouts, ...labels].map(({ text }) => text.replaceAll("\n", " "));
}

export function middle([left, top, right, bottom]: Box): Point {
  return [(left + right) / 2, (top + bottom) / 2];
}

/** Of a town's symbol, or of the marker before another label. */
export function markerOf({ box, placement }: Seen["labels"][number]): Point {
  const [x, y] = middle(box);
  return placement ? [x - placement.dx, y - placement.dy] : [box[0] + 7, y];
}

/** Where the label with this text is on screen. */
export function pointAt({ labels, callouts }: Seen, text: string): Point {
  const label = [...callouts, ...labels].find((label) => label.text === text);
  if (!label) throw new Error(`"${text}" is not on screen.`);
  return middle(label.box);
}

/** The pairs of labels and names on screen whose boxes overlap by more than rounding. */
export function overlaps(seen: Seen): [string, string][] {
  const labels = [...seen.labels, ...seen.callouts, ...seen.banners];
  const depth = (a: number[], b: number[], axis: number) =>
    Math.min(a[axis + 2], b[axis + 2]) - Math.max(a[axis], b[axis]);
  return labels.flatMap((a, index) =>
    labels
      .slice(index + 1)
      .filter((b) => depth(a.box, b.box, 0) > 1e-3 && depth(a.box, b.box, 1) > 1e-3)
      .map((b): [string, string] => [a.text, b.text]),
  );
}
