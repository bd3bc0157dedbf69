import { expect, test } from "vitest";
import { Camera } from "../view/camera";
import { labelsDue } from "./labels-due";
import type { Places } from "../scene";

/** Labels of 40 by 20 pixels, each named by one letter. */
function places(rows: { x: number; reveal: number }[]): Places {
  return {
    x: Float64Array.from(rows, ({ x }) => x),
    y: new Float64Array(rows.length),
    width: Float32Array.from(rows, () => 40),
    height: Float32Array.from(rows, () => 20),
    fontSize: Float32Array.from(rows, () => 12),
    shape: new Uint8Array(),
    batches: [],
    batch: new Uint8Array(rows.length),
    node: Uint32Array.from(rows.keys()),
    region: new Uint32Array(rows.length),
    isLabelled: Uint8Array.from(rows, () => 1),
    reveal: Float64Array.from(rows, ({ reveal }) => reveal),
    text: "abcdefgh".slice(0, rows.length),
    dotReveal: new Float32Array(),
    placement: new Uint32Array(),
    placements: [],
    textEnds: Uint32Array.from(rows, (_, row) => row + 1),
  };
}

const at = (scale: number) => new Camera({ x: 0, y: 0, scale }, 200, 100);

test.each([1, 0.7, 0.5, 0.25, 0.03, 1e-12])("a label shows from exactly its reveal of %d", (reveal) => {
  const due = labelsDue(places([{ x: 0, reveal }]));
  expect(due(at(reveal * (1 - 1e-9)))).toEqual([]);
  for (const scale of [reveal, 3]) {
    expect(due(at(scale))).toEqual([{ place: 0, text: "a", box: [80, 40, 120, 60] }]);
  }
});

test("a label shows while any of its box is on screen", () => {
  const due = labelsDue(places([238, 242, -238].map((x) => ({ x, reveal: 0.1 }))));
  const texts = due(at(0.5)).map(({ text }) => text);
  expect(texts.sort()).toEqual(["a", "c"]);
});

test("a town's label stands beside it below scale 1, and shows while only that is on screen", () => {
  const beside = { dx: -35, dy: 0, width: 60, height: 10, font_size: 11, grade: 3, text: "short" };
  const town = (x: number) => ({
    ...places([{ x, reveal: 0.1 }]),
    placement: Uint32Array.of(1),
    placements: [beside],
  });
  expect(labelsDue(town(320))(at(0.5))).toMatchObject([{ text: "short", box: [195, 45, 255, 55] }]);
  expect(labelsDue(town(0))(at(1))).toEqual([{ place: 0, text: "a", box: [80, 40, 120, 60] }]);
});
