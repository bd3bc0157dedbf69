import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { CLICK_PAUSE, Clicks } from "./clicks";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A step is a click at that x, soon after the step before, or a pause. */
function play(steps: (number | "pause")[], byMouse = true) {
  const told: string[] = [];
  const clicks = new Clicks(([x]) => told.push(`single ${x}`));
  for (const step of steps) {
    if (step !== "pause" && clicks.add([step, 0], byMouse)) told.push(`double ${step}`);
    vi.advanceTimersByTime(step === "pause" ? CLICK_PAUSE : CLICK_PAUSE - 1);
  }
  vi.runAllTimers();
  return told;
}

test("clicks with a pause between them are single ones", () => {
  expect(play([0, "pause", 1])).toEqual(["single 0", "single 1"]);
});

test("every second click of a series is a double one, and none is single", () => {
  expect(play([0, 1])).toEqual(["double 1"]);
  expect(play([0, 1, 2])).toEqual(["double 1"]);
  expect(play([0, 1, 2, 3])).toEqual(["double 1", "double 3"]);
});

test("a click elsewhere starts a new series", () => {
  expect(play([0, 20])).toEqual(["single 20"]);
  expect(play([0, 20, 21])).toEqual(["double 21"]);
});

test("two taps may be further apart than two clicks", () => {
  expect(play([0, 20], false)).toEqual(["double 20"]);
  expect(play([0, 100], false)).toEqual(["single 100"]);
});
