import { expect, test } from "vitest";
import { Camera } from "../view/camera";
import { Outlines } from "./outlines";

const POINTS = 4000;
const RADIUS = 5000;
const coordinates = Float32Array.from({ length: 2 * (POINTS + 1) }, (_, at) => {
  const angle = (Math.floor(at / 2) * 2 * Math.PI) / POINTS;
  return RADIUS * (at % 2 === 0 ? Math.cos(angle) : Math.sin(angle));
});
const circle = new Outlines({
  coordinates,
  ends: Uint32Array.of(coordinates.length),
});

function traced(camera: Camera): [number, number][] {
  const points: [number, number][] = [];
  const add = (x: number, y: number) => void points.push([x, y]);
  circle.trace({ moveTo: add, lineTo: add, closePath: () => undefined }, 0, camera, 3);
  return points;
}

function contains(ring: [number, number][], x: number, y: number): boolean {
  const crossings = ring.filter(([x0, y0], index) => {
    const [x1, y1] = ring[(index + 1) % ring.length];
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  });
  return crossings.length % 2 === 1;
}

test("a ring far beyond the screen still fills it, with a handful of points", () => {
  const ring = traced(new Camera({ x: 0, y: 0, scale: 1 }, 200, 200));
  expect(ring.length).toBeLessThan(20);
  for (const x of [0, 200]) for (const y of [0, 200]) expect(contains(ring, x, y)).toBe(true);
});

test("a coast that crosses the screen stays where it is", () => {
  const ring = traced(new Camera({ x: 0, y: RADIUS, scale: 1 }, 200, 200));
  expect(ring.length).toBeLessThan(60);
  expect([contains(ring, 100, 99), contains(ring, 100, 101)]).toEqual([true, false]);
});

test("a ring seen from afar keeps only the points that show", () => {
  const ring = traced(new Camera({ x: 0, y: 0, scale: 20 / RADIUS }, 200, 200));
  expect(ring.length).toBeLessThan(150);
  expect([contains(ring, 119, 100), contains(ring, 121, 100)]).toEqual([true, false]);
});

test("screens that overlap have the same points where they do", () => {
  for (const scale of [0.05, 0.3, 2]) {
    const [left, right] = [0, 100].map((shift) =>
      traced(new Camera({ x: shift / scale, y: RADIUS, scale }, 200, 200))
        .map(([x, y]) => [x + shift, y])
        .filter(([x, y]) => x > 101 && x < 199 && y > 0 && y < 200)
        .map(([x]) => x.toFixed(6)),
    );
    expect(left.length).toBeGreaterThan(3);
    expect(right).toEqual(left);
  }
});
