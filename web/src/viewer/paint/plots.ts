import { Outlines } from "../outlines";
import { type Box, meets, type Rings } from "../scene";
import type { GroundPainter } from "./painter";

/** The land in a box of the map. Its rings go on beyond the box, so that where they were cut does not show. */
export interface Plot {
  readonly box: Box;
  readonly land: Rings;
}

const outlines = new WeakMap<Rings, Outlines>();

/** Paints each plot within its box. */
export function plotPainter(
  plots: readonly Plot[],
  painterOf: (land: Rings, outlines: Outlines) => GroundPainter | undefined,
): GroundPainter {
  return (context, camera) => {
    const { a: density, e: shiftX, f: shiftY } = context.getTransform();
    // On whole pixels of the device, neighbours leave no seam.
    const snap = (at: number, end: number, shift: number) =>
      (Math.round(Math.min(Math.max(at, -1), end + 1) * density + shift) - shift) / density;
    for (const { box, land } of plots.filter(({ box }) => meets(box, camera.bounds()))) {
      const [left, right] = [box[0], box[2]].map((x) => snap(camera.screenX(x), camera.width, shiftX));
      const [top, bottom] = [box[1], box[3]].map((y) => snap(camera.screenY(y), camera.height, shiftY));
      const traced = outlines.get(land) ?? new Outlines(land);
      outlines.set(land, traced);
      context.save();
      context.beginPath();
      context.rect(left, top, right - left, bottom - top);
      context.clip();
      painterOf(land, traced)?.(context, camera);
      context.restore();
    }
  };
}
