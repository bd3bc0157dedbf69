import type { Places, Rings, Scene } from "../../generated/netatlas";

export type { Places, Rings, Scene };

/** `[x0, y0, x1, y1]`. */
export type Box = [number, number, number, number];

/** Where a row lies in a column that holds all rows end to end. */
export function span(ends: Uint32Array, row: number): [start: number, end: number] {
  return [row === 0 ? 0 : ends[row - 1], ends[row]];
}

/** The label as drawn, with `\n` between its lines. */
export function labelText(places: Places, place: number): string {
  return places.text.slice(...span(places.textEnds, place));
}
