// A document as JSON in which each file is named by its content's hash, so that all documents share their files.
import xxhash from "xxhash-wasm";
import type { MapDocument } from "./document";

export interface Packed {
  readonly id: string;
  readonly json: string;
  readonly blobs: ReadonlyMap<string, Blob>;
}

const hashes = new WeakMap<Blob, string>();

export async function pack(document: MapDocument): Promise<Packed> {
  const files: File[] = [];
  JSON.stringify(document, (_, value: unknown) => (value instanceof File ? void files.push(value) : value));
  const blobs = new Map<string, Blob>();
  for (const file of files) blobs.set(await hashOf(file), file);
  const json = JSON.stringify(document, (_, value: unknown) =>
    value instanceof File ? { fileName: value.name, hash: hashes.get(value) } : value,
  );
  return { id: await hashOf(new Blob([json])), json, blobs };
}

export function unpack({ json, blobs }: Packed): MapDocument {
  return JSON.parse(json, (_, value?: { fileName?: string; hash?: string }) => {
    const blob = blobs.get(value?.hash ?? "");
    if (!blob || value?.fileName === undefined) return value;
    const file = new File([blob], value.fileName);
    hashes.set(file, value.hash ?? "");
    return file;
  }) as MapDocument;
}

/** It is no cryptographic hash, which a page from plain HTTP could not have. */
export async function hashOf(blob: Blob): Promise<string> {
  let hash = hashes.get(blob);
  if (hash === undefined) {
    const [sum, reader] = [(await xxhash()).create64(), blob.stream().getReader()];
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) sum.update(piece.value);
    hashes.set(blob, (hash = sum.digest().toString(36)));
  }
  return hash;
}
