import { transfer } from "comlink";
import init, { Atlas, type Options, type Scene, type Status } from "../../generated/netatlas";

/** Holds one map, and answers questions about it. Each method is one that the page can call. */
export class Service {
  #atlas: Atlas | undefined;

  async start(module: WebAssembly.Module): Promise<void> {
    await init({ module_or_path: module });
  }

  async open(file: File, options: Options, report: (status: Status) => void): Promise<Scene> {
    const bytes = new Uint8Array(await file.arrayBuffer());
    try {
      this.#atlas = Atlas.open(file.name, bytes, options, report);
      const scene = this.#atlas.scene();
      return transfer(scene, buffersIn(scene));
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      const advice = "It may be too large for a browser tab: try the netatlas command.";
      throw new Error(`${file.name}: the map could not be finished. ${advice}`, { cause: error });
    }
  }

  close(): void {
    this.#atlas?.free();
    this.#atlas = undefined;
  }
}

function buffersIn(value: unknown): Transferable[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}
