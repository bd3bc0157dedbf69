// What the package's two entries share.
import type { Making } from "../engine/service";
import type { Format, Options, Picture, Presentation, ReadOptions } from "./types";

export interface BuildOptions extends Options {
  /** The map file of an earlier atlas, whose geography, names, options and style to keep. */
  like?: File;
}

/** Makes a map of some files, and writes it. */
export interface Conversion {
  readonly files: File[];
  readonly making: Making;
  readonly format: Format;
  readonly picture: Picture;
  readonly presentation?: Presentation;
}

export function building(
  network: File | File[],
  given?: BuildOptions,
  reading: ReadOptions = {},
): Conversion {
  const { like, ...options } = given ?? {};
  const making = { options: given && options, reading, like: like && { file: like, isUpdate: true } };
  return { files: [network].flat(), making, format: "json", picture: {} };
}
