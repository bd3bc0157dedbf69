// What the package's two entries share.
import type { Remote } from "comlink";
import { warnOf } from "../engine/guesses";
import { outputFile } from "../engine/outputs";
import type { Built, Service } from "../engine/service";
import type { Making } from "../engine/uploads";
import type { BuildOptions, Contents, Format, Picture, Presentation, ReadOptions } from "./types";

/** A map, and the service that holds it on any thread. */
export interface Opened extends Built {
  readonly service: Service | Remote<Service>;
  close(): void;
}

export type Open = (files: File[], making: Making) => Promise<Opened>;

export async function buildWith(
  open: Open,
  network: File | File[],
  { like, reset, presentation, ...options }: BuildOptions = {},
  reading?: ReadOptions,
): Promise<File> {
  const making = { options, reading, reset, presentation, like: like && { file: like, isUpdate: true } };
  const map = await open([network].flat(), making);
  warnOf(await map.service.guesses());
  return written(map, "json");
}

export async function renamed(map: Opened, names: Record<string, string>): Promise<File> {
  try {
    await map.service.renameNamed(Object.keys(names), Object.values(names));
  } catch (error) {
    map.close();
    throw error;
  }
  return written(map, "json");
}

export async function written(
  map: Opened,
  format: Format,
  { whole, without, rows, ...picture }: Picture & Contents = {},
  presentation?: Presentation,
): Promise<File> {
  try {
    return outputFile(
      await map.service.write(format, picture, presentation, { whole, without, rows }),
      map.scene.name,
      format,
    );
  } finally {
    map.close();
  }
}
