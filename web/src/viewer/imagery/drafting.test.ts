import { afterEach, expect, test, vi } from "vitest";
import { Drafting } from "./drafting";

afterEach(() => vi.restoreAllMocks());

/** A letter is a frame of 50 ms: moving and Slow, moving and Quick, or still and slow (-). Drafts come back as "d". */
function play(frames: string) {
  const [drafting, clock] = [new Drafting(), vi.spyOn(performance, "now")];
  const drafts = Array.from(frames, (frame, index) => {
    clock.mockReturnValue(50 * index);
    return drafting.isDue(frame !== "-", frame !== "Q") ? "d" : ".";
  });
  return drafts.join("");
}

test("a few slow frames, or slow frames of a still map, bring no drafts", () => {
  expect(play("SSSQSSSQ------S")).toBe("...............");
});

test("a slow machine gets drafts while the map moves, and through short stops", () => {
  expect(play("SSSSQ--Q----QQ")).toBe("...ddddddd..dd");
});
