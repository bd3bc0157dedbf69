import packedUrl from "../../generated/netatlas_bg.wasm.xz?url";
import { download } from "./fetch-file";
import { unpackEngine } from "./unpack";

/** The app has the engine packed: beside it on a host, and within it in a saved page. */
export async function downloadEngine(): Promise<ArrayBuffer> {
  return unpackEngine(await download(packedUrl, "The layout engine"));
}
