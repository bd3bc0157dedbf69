import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { withColumns } from "../../web/src/engine/columns";
import type { Manifest } from "../../web/src/tiled/manifest";
import { netatlas, preview } from "./command";
import type { TextFile } from "./networks";

export interface TiledSite {
  readonly folder: string;
  /** Where `netatlas serve` has it. */
  readonly url: string;
  /** The map file that it was made from. */
  readonly mapFile: string;
  manifest(): Promise<Manifest>;
  close(): Promise<void>;
}

export async function tiledSite({ name, text }: TextFile, ...options: string[]): Promise<TiledSite> {
  const scratch = await mkdtemp(path.join(tmpdir(), "netatlas-"));
  const [input, mapFile, folder] = [name, "saved.json", "site/"].map((name) => path.join(scratch, name));
  await writeFile(input, text);
  await netatlas("build", input, "-o", mapFile, ...options);
  await netatlas("build", mapFile, "-o", folder);
  const server = await preview(folder);
  return {
    folder,
    url: server.url,
    mapFile,
    async manifest() {
      const page = await readFile(path.join(folder, "index.html"), "utf8");
      const [, type, text] = /id="embedded-map" type="([^"]*)">([^<]*)/.exec(page) ?? [];
      // The one-file page of another layout has its map file here.
      const json = type === "application/gzip" ? gunzipSync(Buffer.from(text, "base64")).toString() : text;
      return withColumns(JSON.parse(json) as Manifest);
    },
    close() {
      server.close();
      return rm(scratch, { recursive: true });
    },
  };
}
