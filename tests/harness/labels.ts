import type { Seen } from "./atlas-page";

/** The labels on screen, each on one line. */
export function texts({ labels }: Seen): string[] {
  return labels.map(({ text }) => text.replaceAll("\n", " "));
}

/** The pairs of labels on screen whose boxes overlap by more than rounding. */
export function overlaps({ labels }: Seen): [string, string][] {
  const depth = (a: number[], b: number[], axis: number) =>
    Math.min(a[axis + 2], b[axis + 2]) - Math.max(a[axis], b[axis]);
  return labels.flatMap((a, index) =>
    labels
      .slice(index + 1)
      .filter((b) => depth(a.box, b.box, 0) > 1e-3 && depth(a.box, b.box, 1) > 1e-3)
      .map((b): [string, string] => [a.text, b.text]),
  );
}
