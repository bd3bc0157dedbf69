import { expect, test } from "vitest";
import type { Scene } from "../scene";
import { brushOf, opacityAt, type Paint, pixels } from "./style";
import { PAPER } from "./theme";

test("a batch fades in before its reveal, and is solid from there on", () => {
  const [hidden, fading, solid, closer] = [0.1, 0.25 / 2 ** 0.1, 0.25, 3].map((scale) =>
    opacityAt({ reveal: 0.25 }, scale),
  );
  expect(hidden).toBeLessThan(0);
  expect(fading).toBeCloseTo(0.5);
  expect([0.249, 0.25].map((scale) => opacityAt({ reveal: 0.25, isSudden: true }, scale))).toEqual([0, 1]);
  expect([solid, closer, opacityAt({ reveal: 0 }, 0.001)]).toEqual([1, 1, 1]);
});

test("a size shrinks with the root of the scale down to its least, and grows only on a compound map", () => {
  const at = (layout: Scene["layout"], scale: number) =>
    pixels({ most: 8, least: 1.5, plus: 3 }, { layout, frame: [0, 0, 100, 100] } as Scene, scale);
  expect([0.0001, 0.25, 1, 4].map((scale) => at("atlas", scale))).toEqual([4.5, 7, 11, 11]);
  expect(at("compound", 4)).toBe(35);
});

test("later tags and later paints win, and colours come from the swatch", () => {
  const base: Paint = {
    fill: "$.fill",
    width: 1,
    when: { a: { width: 2, when: { b: { corner: 9 } } }, b: { width: 3 } },
  };
  const brush = (tags: string[], more?: Paint) => brushOf([base, more], tags, "countries.1", PAPER);
  expect(brush(["a"])).toMatchObject({ fill: PAPER.countries[1].fill, width: 2 });
  expect(brush(["a", "b"])).toMatchObject({ width: 3, corner: 9 });
  expect(brush(["b", "a"])).toMatchObject({ width: 2 });
  expect(brush(["b"], { width: 7 })).toMatchObject({ width: 7 });
});
