import type { Camera } from "../view/camera";
import type { Label } from "./labels-due";
import type { Tie } from "../marks";
import { span } from "../scene";
import { indexRows, type Search } from "./spatial";

const searches = new WeakMap<Tie, Search>();

/** Whether a label would hide a part of another node's tie. Ties clear all labels from scale 1 on. */
export function hidesTie({ place, box }: Label, ties: readonly Tie[], camera: Camera): boolean {
  if (camera.scale >= 1 || ties.some(({ copies }) => copies.includes(place))) return false;
  const [from, to] = [camera.toMap(box[0], box[1]), camera.toMap(box[2], box[3])];
  return ties.some((tie) => searchOf(tie)([from.x, from.y, to.x, to.y]).length > 0);
}

function searchOf(tie: Tie): Search {
  const search = searches.get(tie) ?? indexSteps(tie);
  searches.set(tie, search);
  return search;
}

function indexSteps({ coordinates, ends }: Tie): Search {
  const steps = [...ends.keys()].flatMap((line) => {
    const [start, end] = span(ends, line);
    return Array.from({ length: (end - start) / 2 - 1 }, (_, step) => start + 2 * step);
  });
  return indexRows(steps, (at) => {
    const [x0, y0, x1, y1] = coordinates.subarray(at, at + 4);
    return [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)];
  });
}
