import { expect, test } from "vitest";
import { sceneAt } from "./motion";
import type { Scene } from "../scene";

function scene(nodes: number[], x: number[]): Scene {
  return {
    layers: [] as Scene["layers"],
    places: { node: Uint32Array.from(nodes), x: Float64Array.from(x), y: Float64Array.from(x) },
  } as Scene;
}

const WHOLE = scene([0, 1, 2], [0, 10, 20]);
const SPLIT = scene([0, 1, 1, 2], [0, 6, 18, 20]);

test("both copies of a split node set out from where it was", () => {
  expect([...sceneAt([WHOLE, SPLIT], 0.5).places.x]).toEqual([0, 8, 14, 20]);
});

test("a merged node returns from its first copy, and the others stay", () => {
  expect([...sceneAt([SPLIT, WHOLE], 0.5).places.x]).toEqual([0, 8, 20]);
});

test("a curve stays joined to its places as they glide", () => {
  const curve = {
    source: [0],
    target: [2],
    ends: [6],
    coordinates: Float32Array.of(0, 0, 20, 10, 30, 30),
    texts: [],
  };
  const moved = { ...scene([0, 1, 2], [0, 10, 30]), layers: [curve] } as unknown as Scene;
  expect([...sceneAt([WHOLE, moved], 0.5).layers[0].coordinates]).toEqual([0, 0, 17.5, 7.5, 25, 25]);
});
