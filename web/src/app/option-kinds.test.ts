import { expect, test } from "vitest";
import { names, ratio, size } from "./option-kinds";

test.each([
  ["16:9", "16:9"],
  [" 8 : 6 ", "4:3"],
  ["1.5", "3:2"],
  ["1.41421:1", "1.41421:1"],
])("the shape %j is written as %j", (text, written) => {
  const kind = ratio("");
  expect(kind.format(kind.parse(text) ?? NaN)).toBe(written);
});

test.each(["", "wide", "4:0", "4:3:2", "-1"])("%j is no shape", (text) => {
  expect(ratio("").parse(text)).toBeUndefined();
});

test("a size has two sides", () => {
  expect(["800 × 600", "800", "8x6x2"].map((text) => size("").parse(text))).toEqual([
    [800, 600],
    undefined,
    undefined,
  ]);
});

test("a name keeps its commas", () => {
  expect(names("").parse("1,3-BPG\n\n H2O \r\n")).toEqual(["1,3-BPG", "H2O"]);
});
