import wasmUrl from "../../generated/netatlas_bg.wasm?url";

/** Bytes, because compileStreaming fails on hosts that do not know the type of wasm files. */
export async function downloadEngine(): Promise<ArrayBuffer> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`The layout engine could not be loaded (HTTP ${response.status}).`);
  return response.arrayBuffer();
}
