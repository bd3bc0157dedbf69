import type { Box } from "./scene";

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** A blank context that draws in CSS pixels, and is sharp at the given pixel density. */
export function blank(
  canvas: HTMLCanvasElement | OffscreenCanvas,
  width: number,
  height: number,
  density: number,
): Context {
  const columns = Math.max(Math.round(width * density), 1);
  const rows = Math.max(Math.round(height * density), 1);
  if (canvas.width !== columns || canvas.height !== rows) {
    canvas.width = columns;
    canvas.height = rows;
  }
  const context = canvas.getContext("2d") as Context | null;
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  context.reset();
  context.scale(columns / width, rows / height);
  context.lineJoin = "round";
  return context;
}

export function drawOver(context: Context, image: CanvasImageSource, [left, top, right, bottom]: Box): void {
  context.drawImage(image, left, top, right - left, bottom - top);
}
