import { expect, test } from "vitest";
import { Camera, fit } from "./camera";

test("a point on screen maps back to where it came from", () => {
  const camera = new Camera({ x: 100, y: -40, scale: 0.25 }, 800, 600);
  expect([camera.screenX(100), camera.screenY(-40)]).toEqual([400, 300]);
  expect(camera.toMap(camera.screenX(12), camera.screenY(34))).toEqual({ x: 12, y: 34 });
});

test("a fitted box touches the screen on its tighter axis", () => {
  expect(new Camera(fit([0, 0, 400, 100], 200, 200), 200, 200).bounds()).toEqual([0, -150, 400, 250]);
});

test("a box without area still fits at a finite scale", () => {
  expect(fit([5, 5, 5, 5], 200, 100)).toEqual({ x: 5, y: 5, scale: 100 });
});
