import type { Model, Request } from "./model";

/** Gets a part of the widget from Python, which answers when no cell is running. */
export type Ask = (part: Request["part"]) => Promise<Blob>;

/** In milliseconds, for each piece of an answer. A host may drop a message without a word. */
const PATIENCE = 30_000;
const SILENCE = "Python has not answered. A cell may be running, or the kernel may have stopped.";

export function lineTo(model: Model, closed: AbortSignal): Ask {
  const waiting = new Map<number, (piece: BlobPart, count: number) => void>();
  model.on("msg:custom", ({ id, pieces }, [piece]) => waiting.get(id)?.(piece, pieces));
  return (part) => {
    // Answers reach every tab that has the notebook open, so counting would not do.
    const id = Math.random();
    let timer: ReturnType<typeof setTimeout> | undefined;
    return new Promise<Blob>((resolve, reject) => {
      closed.throwIfAborted();
      closed.addEventListener("abort", () => reject(closed.reason as Error));
      const pieces: BlobPart[] = [];
      const wait = () => {
        clearTimeout(timer);
        timer = setTimeout(() => reject(new Error(SILENCE)), PATIENCE);
      };
      waiting.set(id, (piece, count) => (pieces.push(piece) === count ? resolve(new Blob(pieces)) : wait()));
      wait();
      model.send({ id, part });
    }).finally(() => {
      clearTimeout(timer);
      waiting.delete(id);
    });
  };
}
