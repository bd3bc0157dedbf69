import { expect, test } from "vitest";
import { levelsShown, rankOf } from "./levels";

const scene = { levelReveals: [0.1, 0.25, 1] };

test("the top level shows however far one zooms out", () => {
  expect(levelsShown(scene, 0.001)).toMatchObject([{ level: 1, opacity: 1 }]);
});

test("a level fades in before its reveal, and is solid from there on", () => {
  const [fading] = levelsShown(scene, 0.22);
  expect(fading.level).toBe(2);
  expect(fading.opacity).toBeGreaterThan(0);
  expect(fading.opacity).toBeLessThan(1);
  expect(levelsShown(scene, 0.25)[0]).toEqual({ level: 2, opacity: 1 });
});

test("highways come last, to be painted over streets", () => {
  expect(levelsShown(scene, 1).map(({ level }) => level)).toEqual([3, 2, 1]);
});

test("ranks fall from the top level to the bottom", () => {
  expect([1, 2, 8].map((level) => rankOf(level, 8))).toEqual(["major", "middle", "minor"]);
});
