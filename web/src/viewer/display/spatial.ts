import Flatbush from "flatbush";
import type { Box } from "../scene";

/** Finds the rows of a table whose boxes touch a box. */
export type Search = (box: Box) => number[];

/** So few are searched one by one in next to no time, and a map that comes in parts is indexed again and again. */
const MOST_UNSORTED = 4096;

export function indexRows(rows: readonly number[], boxOf: (row: number) => Box): Search {
  if (rows.length === 0) return () => [];
  const tree = new Flatbush(rows.length, rows.length <= MOST_UNSORTED ? rows.length : undefined);
  for (const row of rows) {
    const box = boxOf(row);
    tree.add(box[0], box[1], box[2], box[3]);
  }
  tree.finish();
  return (box) => tree.search(...box).map((item) => rows[item]);
}

/**
 * One index for each band, so that a search never visits rows that are not due at the current zoom.
 * Bands are small whole numbers. All are indexed at once, or zooming in would stall at each.
 */
export function indexBands(
  rowCount: number,
  bandOf: (row: number) => number,
  boxOf: (row: number) => Box,
): (band: number, box: Box) => number[] {
  const bands: (number[] | undefined)[] = [];
  for (let row = 0; row < rowCount; row++) (bands[bandOf(row)] ??= []).push(row);
  const searches = bands.map((rows) => rows && indexRows(rows, boxOf));
  return (band, box) => searches[band]?.(box) ?? [];
}
