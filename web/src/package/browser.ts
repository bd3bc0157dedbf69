// The package's entry in a browser. Importing it defines <net-atlas>.
import { downloadEngine } from "./download";
import { openMap } from "../engine/open";
import { buildWith, type Open, renamed, written } from "./convert";
import { NetAtlasElement } from "./element";
import type { BuildOptions, Contents, Format, Picture, Presentation, ReadOptions } from "./types";

export type { ThemeName } from "../embed/embedded-map";
export type { MapState, Route, View } from "../embed/state";
export type * from "./types";
export { NetAtlasElement };

declare global {
  interface HTMLElementTagNameMap {
    "net-atlas": NetAtlasElement;
  }
}

if (!customElements.get("net-atlas")) customElements.define("net-atlas", NetAtlasElement);

const open: Open = (files, making) =>
  openMap(downloadEngine, files, { ...making, signal: new AbortController().signal, onStatus() {} });

/** Lays out a network in a worker, and returns its map file. A second file is a table of its nodes. */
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
