import type { Batch, Layer, Placement, Places, Scene } from "../../generated/netatlas";

export type { Batch, Layer, Placement, Places, Scene };

/** `[x0, y0, x1, y1]`. */
export type Box = [number, number, number, number];

/** Whether two boxes touch, or come within `air` of each other. */
export function meets(a: Box, b: Box, air = 0): boolean {
  return a[0] <= b[2] + air && b[0] <= a[2] + air && a[1] <= b[3] + air && b[1] <= a[3] + air;
}

/** What two boxes share. It is inside out if they do not meet. */
export function overlap(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

/** The box around some places, without their labels. */
export function boundsOf({ x, y }: Places, places: readonly number[]): Box {
  const grow = ([x0, y0, x1, y1]: Box, place: number): Box => {
    return [Math.min(x0, x[place]), Math.min(y0, y[place]), Math.max(x1, x[place]), Math.max(y1, y[place])];
  };
  return places.reduce(grow, [Infinity, Infinity, -Infinity, -Infinity]);
}

/** Where a row lies in a column that holds all rows end to end. */
export function span(ends: Uint32Array, row: number): [start: number, end: number] {
  return [row === 0 ? 0 : ends[row - 1], ends[row]];
}

export function layerOf({ layers }: { readonly layers: readonly Layer[] }, name: string): Layer | undefined {
  return layers.find((layer) => layer.name === name);
}

/** A site's scene has rows without a place, which are in no batch. */
export function batchOf({ batches, batch }: Places, place: number): Batch | undefined {
  return batches.at(batch[place]);
}

/** The label as drawn, with `\n` between its lines. */
export function labelText(places: Places, place: number): string {
  return places.text.slice(...span(places.textEnds, place));
}

/** How a town's label stands at a scale, unless it is centred. */
export function placementOf(
  { placement, placements }: Places,
  place: number,
  scale: number,
): Placement | undefined {
  return scale < 1 && placement[place] > 0 ? placements[placement[place] - 1] : undefined;
}

/** All places of this one's node. */
export function copiesOf({ node }: Places, place: number): number[] {
  const first = node.indexOf(node[place]);
  return Array.from({ length: node.lastIndexOf(node[place]) + 1 - first }, (_, index) => first + index);
}

/** A figure without clusters has none to draw or to speak of. */
export function hasRegions(scene: Scene): boolean {
  return layerOf(scene, "land") !== undefined;
}

/** Whether a site draws a layer as its tiles cut it. Lines between places are drawn whole. */
export function isInPieces({ hasAreas, joins }: Layer): boolean {
  return hasAreas || joins !== "places";
}
