export function nearest<Item>(
  items: readonly Item[],
  distance: (item: Item) => number,
  reach: number,
): Item | undefined {
  let best: Item | undefined;
  for (const item of items) {
    const away = distance(item);
    if (away < reach) [best, reach] = [item, away];
  }
  return best;
}

/** Of the segment between two points. */
export function distanceFromOrigin([x0, y0]: number[], [x1, y1]: number[]): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.min(Math.max(-(x0 * dx + y0 * dy) / (dx * dx + dy * dy || 1), 0), 1);
  return Math.hypot(x0 + share * dx, y0 + share * dy);
}
