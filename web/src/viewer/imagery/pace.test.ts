import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { chore, Pace } from "./pace";

let now = 0;
const work = (milliseconds: number) => void (now += milliseconds);
const nextFrame = () => vi.advanceTimersByTimeAsync(17);

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.stubGlobal("requestAnimationFrame", (task: () => void) => setTimeout(task, 16));
});
afterEach(() => vi.useRealTimers());

/** How many tasks of a millisecond a frame does. */
async function frame(pace: Pace, upkeep: number, workBefore = 0): Promise<number> {
  let done = 0;
  pace.beginFrame();
  work(workBefore);
  pace.fill(1, Array.from({ length: 100 }), () => {
    work(1);
    done++;
  });
  work(upkeep);
  await nextFrame();
  return done;
}

test("a frame does more where it is cheap, backs off at once when it is not, and never does nothing", async () => {
  const pace = new Pace();
  for (let turn = 0; turn < 30; turn++) await frame(pace, 0.5);
  expect(await frame(pace, 6)).toBe(8);
  expect(await frame(pace, 40)).toBe(3);
  expect(await frame(pace, 40)).toBe(1);
});

test("a frame that is late does nothing more, but on a slow machine every third one does", async () => {
  const [pace, done] = [new Pace(), [] as number[]];
  for (let turn = 0; turn < 6; turn++) done.push(await frame(pace, 10, 5));
  expect(done).toEqual([0, 0, 1, 0, 0, 1]);
});

test("a burst of chores is spread over frames, in order, and those frames do no more", async () => {
  const done: number[] = [];
  const results = [3, 0.5, 0.5, 3, 3].map((milliseconds, index) =>
    chore(() => {
      work(milliseconds);
      return done.push(index);
    }),
  );
  await vi.advanceTimersByTimeAsync(0);
  expect(done).toEqual([0]);
  expect(await frame(new Pace(), 1)).toBe(0);
  expect(done).toEqual([0, 1, 2, 3]);
  await nextFrame();
  expect(await Promise.all(results)).toEqual([1, 2, 3, 4, 5]);
  await nextFrame();
});

test("a chore that fails does not hold up the next", async () => {
  const failed = chore(() => JSON.parse("{") as unknown);
  const next = chore(() => "done");
  await expect(failed).rejects.toThrow(SyntaxError);
  expect(await next).toBe("done");
});
