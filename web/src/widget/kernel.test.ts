import { afterEach, expect, test, vi } from "vitest";
import { lineTo } from "./kernel";
import type { Model, Request } from "./model";

/** The test answers in Python's stead. */
function line() {
  const requests: Request[] = [];
  let listener: (message: unknown, buffers: unknown[]) => void;
  const model = {
    send: (request: Request) => requests.push(request),
    on: (_: string, own: typeof listener) => (listener = own),
  };
  return {
    ask: lineTo(model as unknown as Model, new AbortController().signal),
    answer: (text: string, pieces: number) =>
      listener({ ...requests[0], pieces }, [new TextEncoder().encode(text)]),
  };
}

afterEach(() => void vi.useRealTimers());

test("an answer in pieces is joined, however slowly they come", async () => {
  vi.useFakeTimers();
  const { ask, answer } = line();
  const part = ask("map");
  for (const piece of ["a", "b", "c"]) {
    vi.advanceTimersByTime(20_000);
    answer(piece, 3);
  }
  expect(await (await part).text()).toBe("abc");
});

test("a piece that never comes ends the wait with the reason", async () => {
  vi.useFakeTimers();
  const { ask, answer } = line();
  const part = ask("engine");
  answer("a", 2);
  vi.advanceTimersByTime(30_000);
  await expect(part).rejects.toThrow("Python has not answered");
});
