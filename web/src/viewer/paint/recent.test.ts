import { expect, test } from "vitest";
import { Recent } from "./recent";

/** A word is a frame, and its letters are the things used. Each has size 1. Returns what each frame frees. */
function play(mostIdle: number, frames: string) {
  const recent = new Recent<string>(mostIdle, () => 1);
  return frames.split(" ").map((used) => recent.use(new Set(used)).join(""));
}

test("what is in use is kept, also beyond the limit", () => {
  expect(play(1, "abcd abcd")).toEqual(["", ""]);
});

test("idle things are freed once, from the one used longest ago, until the rest fits", () => {
  expect(play(2, "abc a d e f")).toEqual(["", "", "b", "c", "a"]);
});

test("a large thing makes way for several small ones", () => {
  const recent = new Recent<number>(10, (size) => size);
  expect([9, 1, 2, 3, 4].map((size) => recent.use(new Set([size])))).toEqual([[], [], [], [9], []]);
});
