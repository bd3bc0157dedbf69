import { expect, test } from "vitest";
import { type Arc, traceDashes } from "./dashes";
import type { Box } from "../scene";

const ARC: Arc = [
  [0, 0],
  [50_000, -14_000],
  [100_000, 0],
];

function pointsIn(area: Box): string[] {
  const points: string[] = [];
  const add = (x: number, y: number) => void points.push(`${x} ${y}`);
  expect(traceDashes({ moveTo: add, lineTo: add }, ARC, 6, 4, area)).toBe(points.length > 0);
  return points;
}

test("dashes run from one end of an arc to the other", () => {
  const all = pointsIn([-1, -8000, 100_001, 1]);
  expect([all[0], all.at(-1), all.length]).toEqual(["0 0", "100000 0", 20_000]);
});

test("only the dashes in view are traced, and they are where they always are", () => {
  const some = pointsIn([50_000, -7100, 50_100, -6900]);
  expect(some.length / 2).toBeOneOf([10, 11]);
  expect(pointsIn([40_000, -8000, 60_000, 0]).join()).toContain(some.join());
  expect(pointsIn([50_000, -100, 50_100, 0])).toEqual([]);
});
