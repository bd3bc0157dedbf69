import { XzReadableStream } from "xz-decompress";
import packedUrl from "../../generated/netatlas_bg.wasm.xz?url";
import { download } from "../engine/fetch-file";

/** The app has the engine packed: beside it on a host, and within it in a saved page. */
export async function downloadEngine(): Promise<ArrayBuffer> {
  const packed = await download(packedUrl, "The layout engine");
  return new Response(new XzReadableStream(packed.stream())).arrayBuffer().catch((cause: unknown) => {
    throw new Error("The layout engine is damaged. Reload the page, or ask for another copy of it.", {
      cause,
    });
  });
}
