// The package's entry in Node, which computes on the calling thread.
import wasmUrl from "../../generated/netatlas_bg.wasm?url";
import { toldToProgram } from "../engine/messages";
import { compile } from "../engine/module";
import { outputFile } from "../engine/outputs";
import { Service } from "../engine/service";
import { building, type BuildOptions, type Conversion } from "./convert";
import type { Format, Picture, Presentation, ReadOptions } from "./types";

export type { BuildOptions };
export type * from "./types";

/** The little of Node that this needs. Its own types would change those of the browser's code. */
declare const process: {
  getBuiltinModule(name: "fs/promises"): { readFile: (url: URL) => Promise<BufferSource> };
};

const readEngine = () => process.getBuiltinModule("fs/promises").readFile(new URL(wasmUrl));

/** Lays out a network, and returns its map file. A second file is a table of its nodes. */
export function build(network: File | File[], options?: BuildOptions, reading?: ReadOptions): Promise<File> {
  return convert(building(network, options, reading));
}

/** Writes a map file in another format. `picture` is what an SVG shows, and a `presentation` replaces the map's own. */
export function write(
  map: File,
  format: Format,
  picture: Picture = {},
  presentation?: Presentation,
): Promise<File> {
  return convert({ files: [map], making: {}, format, picture, presentation });
}

async function convert({ files, making, format, picture, presentation }: Conversion): Promise<File> {
  const service = new Service();
  await service.start(await compile(readEngine));
  try {
    const opening = service.open(files, making, () => {});
    const { scene } = await toldToProgram(opening, "reading" in making);
    return outputFile(service.write(format, picture, presentation), scene.name, format);
  } finally {
    service.close();
  }
}
