import type { Box } from "../scene";

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** A blank context that draws in CSS pixels, and is sharp at the given pixel density. */
export function blank(
  canvas: HTMLCanvasElement | OffscreenCanvas,
  width: number,
  height: number,
  density: number,
): Context {
  const [columns, rows] = inPixels(width, height, density);
  if (canvas.width !== columns || canvas.height !== rows) {
    canvas.width = columns;
    canvas.height = rows;
  }
  const context = contextOf(canvas);
  context.reset();
  context.scale(columns / width, rows / height);
  context.lineJoin = "round";
  return context;
}

/** Paints over some `boxes` of a canvas, in the pixels of the device, and leaves the rest as it is. */
export function touchUp(
  canvas: HTMLCanvasElement,
  boxes: readonly Box[],
  paint: (context: Context) => void,
): void {
  const context = contextOf(canvas);
  context.save();
  clipTo(context, boxes);
  paint(context);
  context.restore();
}

/** The boxes are in the pixels of the device. */
export function clipTo(context: Context, boxes: readonly Box[]): void {
  const transform = context.getTransform();
  const area = new Path2D();
  for (const [left, top, right, bottom] of boxes) area.rect(left, top, right - left, bottom - top);
  context.resetTransform();
  context.clip(area);
  context.setTransform(transform);
}

/** For copying images, in the pixels of the device. */
export function copying(context: Context, copy: () => void): void {
  context.save();
  context.resetTransform();
  // Smoothing a screenful takes half the time of a frame, and is not missed on a moving map.
  context.imageSmoothingEnabled = false;
  copy();
  context.restore();
}

export function inPixels(width: number, height: number, density: number): [columns: number, rows: number] {
  return [Math.max(Math.round(width * density), 1), Math.max(Math.round(height * density), 1)];
}

function contextOf(canvas: HTMLCanvasElement | OffscreenCanvas): Context {
  const context = canvas.getContext("2d") as Context | null;
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  return context;
}

export function drawOver(context: Context, image: CanvasImageSource, [left, top, right, bottom]: Box): void {
  context.drawImage(image, left, top, right - left, bottom - top);
}
