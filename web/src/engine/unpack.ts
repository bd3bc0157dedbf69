import { XzReadableStream } from "xz-decompress";

export function unpackEngine(packed: Blob): Promise<ArrayBuffer> {
  return new Response(new XzReadableStream(packed.stream())).arrayBuffer().catch((cause: unknown) => {
    throw new Error("The layout engine is damaged. Reload the page, or ask for another copy of it.", {
      cause,
    });
  });
}
