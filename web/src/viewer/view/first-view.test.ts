import { expect, test } from "vitest";
import { Camera } from "./camera";
import { clearView } from "./first-view";
import type { Box } from "../scene";

const FRAME: Box = [-400, -300, 400, 300];
const WHOLE = new Camera({ x: 0, y: 0, scale: 1 }, 1000, 640);
const point = (x: number, y: number) => ({ x, y, width: 0, height: 0, reveal: 0 });

test("a map whose corners are sea stays as large as it can be", () => {
  const island = [point(-400, 0), point(400, 0), point(0, -300), point(0, 300)];
  expect(clearView(WHOLE, FRAME, island, [[0, 0, 300, 60]])).toEqual({ x: 0, y: 0, scale: 1 });
});

test("land in a corner moves out from under a panel before it shrinks", () => {
  const view = clearView(WHOLE, FRAME, [point(400, 300)], [[880, 500, 1000, 640]]);
  expect(view.scale).toBe(1);
  expect(new Camera(view, 1000, 640).screenX(400)).toBeLessThan(880);
});

test("a label counts with its size on screen, and only once it shows", () => {
  const toolbar: Box = [0, 0, 1000, 60];
  const label = (reveal: number) => [{ ...point(0, -240), width: 80, height: 60, reveal }];
  expect(clearView(WHOLE, FRAME, label(2), [toolbar]).scale).toBe(1);
  const view = clearView(WHOLE, FRAME, label(0), [toolbar]);
  expect(new Camera(view, 1000, 640).screenY(-240) - 30).toBeGreaterThan(60);
});
