// The package's entry in Node, which computes on the calling thread.
import wasmUrl from "../../generated/netatlas_bg.wasm?url";
import { compile } from "../engine/module";
import { createService } from "../engine/service";
import { uploaded } from "../engine/uploads";
import { buildWith, type Open, renamed, written } from "./convert";
import type { BuildOptions, Contents, Format, Picture, Presentation, ReadOptions } from "./types";

export type * from "./types";

/** The little of Node that this needs. Its own types would change those of the browser's code. */
declare const process: {
  getBuiltinModule(name: "fs/promises"): { readFile: (url: URL) => Promise<BufferSource> };
};

const readEngine = () => process.getBuiltinModule("fs/promises").readFile(new URL(wasmUrl));

const open: Open = async (files, making) => {
  const service = createService();
  await service.start(await compile(readEngine));
  return {
    ...service.open(...(await uploaded(files, making, service)), () => {}),
    service,
    close: () => service.close(),
  };
};

/** Lays out a network, and returns its map file. A second file is a table of its nodes. */
export function build(network: File | File[], options?: BuildOptions, reading?: ReadOptions): Promise<File> {
  return buildWith(open, network, options, reading);
}

/** Writes a map file in another format. `picture` is what it shows and holds, and a `presentation` replaces the map's own. */
export async function write(
  map: File,
  format: Format,
  picture?: Picture & Contents,
  presentation?: Presentation,
): Promise<File> {
  return written(await open([map], {}), format, picture, presentation);
}

/** Gives names to the countries and provinces of a map file. A key is the present name, or the id. */
export async function rename(map: File, names: Record<string, string>): Promise<File> {
  return renamed(await open([map], {}), names);
}
