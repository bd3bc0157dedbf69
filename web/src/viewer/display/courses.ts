// Lines as points on screen.
import type { Camera } from "../view/camera";
import { type Layer, layerOf, type Scene } from "../scene";
import { courseOf } from "./shapes-due";

export type Pixel = readonly [x: number, y: number];

export function pixelsOf(course: ArrayLike<number>, camera: Camera): Pixel[] {
  return Array.from({ length: course.length / 2 }, (_, point) => [
    camera.screenX(course[2 * point]),
    camera.screenY(course[2 * point + 1]),
  ]);
}

export function traceLine(pen: CanvasPath, [start, ...rest]: readonly Pixel[]): void {
  pen.moveTo(...start);
  for (const point of rest) pen.lineTo(...point);
}

/** By the `source` column, which a layer shares with its copies in motion. */
const rowsByEnds = new WeakMap<Layer["source"], Map<string, number[]>>();

/**
 * The lines between two places as they are drawn, each from the first. There is one straight line, unless their edges
 * have courses.
 */
export function linesBetween(scene: Scene, from: number, to: number, camera: Camera): Pixel[][] {
  const [edges, { x, y }] = [layerOf(scene, "edges"), scene.places];
  if (edges) {
    const { source, target } = edges;
    const rows = rowsByEnds.get(source) ?? new Map<string, number[]>();
    if (rows.size === 0)
      source.forEach(
        (start, row) =>
          rows.get(`${start} ${target[row]}`)?.push(row) ?? rows.set(`${start} ${target[row]}`, [row]),
      );
    rowsByEnds.set(source, rows);
    const line = (row: number) => pixelsOf(courseOf(edges, scene.places, row), camera);
    const found =
      rows.get(`${from} ${to}`)?.map(line) ?? rows.get(`${to} ${from}`)?.map((row) => line(row).reverse());
    if (found) return found;
  }
  return [pixelsOf([x[from], y[from], x[to], y[to]], camera)];
}

/** How far along a line each of its points is. */
export function distancesAlong(line: readonly Pixel[]): number[] {
  let sum = 0;
  return line.map(([x, y], at) =>
    at === 0 ? 0 : (sum += Math.hypot(x - line[at - 1][0], y - line[at - 1][1])),
  );
}
