import { transfer } from "comlink";
import type { Settings } from "../../generated/netatlas";
import { tooLarge } from "./failures";

/** A file as a service gets it. In WebKit, the worker of a saved page can read no Blob. */
export interface Upload {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What to make of some files. */
export interface Making extends Settings {
  /** The map file whose geography to keep. Unless this `isUpdate`, it is of the same network. */
  readonly like?: { readonly file: File; readonly isUpdate: boolean };
}

interface Receiver {
  maxFileSize(): number | Promise<number>;
}

/** What a service's `open` takes first. */
export async function uploaded(
  files: readonly File[],
  { like, ...settings }: Making,
  service: Receiver,
): Promise<[Upload[], Settings & { like?: { isUpdate: boolean } }]> {
  const all = await uploads(like ? [...files, like.file] : files, service);
  return [all, { ...settings, like: like && { isUpdate: like.isUpdate } }];
}

/** Reads files for a service. Their bytes are moved to its thread, not copied. */
export async function uploads(files: readonly File[], service: Receiver): Promise<Upload[]> {
  const limit = await service.maxFileSize();
  const read = async (file: File) => {
    if (file.size > limit)
      throw tooLarge(`${file.name}: the file holds more than the limit of ${limit / 2 ** 20} MiB`);
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  };
  const all = await Promise.all(files.map(read));
  return transfer(
    all,
    all.map(({ bytes }) => bytes.buffer),
  );
}
