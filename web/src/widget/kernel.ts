import type { Model, Request } from "./model";

/** Gets a part of the widget from Python, which answers when no cell is running. */
export type Ask = (part: Request["part"]) => Promise<Uint8Array<ArrayBuffer>>;

export function lineTo(model: Model, closed: AbortSignal): Ask {
  const waiting = new Map<number, (content: Uint8Array<ArrayBuffer>) => void>();
  model.on("msg:custom", ({ id }, [{ buffer, byteOffset, byteLength }]) => {
    // WebAssembly takes no DataView.
    waiting.get(id)?.(new Uint8Array(buffer, byteOffset, byteLength));
    waiting.delete(id);
  });
  return (part) =>
    new Promise((resolve, reject) => {
      closed.throwIfAborted();
      closed.addEventListener("abort", () => reject(closed.reason as Error));
      // Answers reach every tab that has the notebook open, so counting would not do.
      const id = Math.random();
      waiting.set(id, resolve);
      model.send({ id, part });
    });
}
