// The documents in the browser's own storage. Those that it refuses are kept for as long as the tab is open.
import { createStore, get, getMany, keys, promisifyRequest } from "idb-keyval";
import type { MapDocument } from "./document";
import { hashOf, pack, type Packed, unpack } from "./packing";

/** What the library knows of a document without opening it. */
export interface Entry {
  readonly id: string;
  readonly json: string;
  /** The size of each of its files, by its hash. */
  readonly sizes: Readonly<Record<string, number>>;
  /** All documents of the same input files have the same. */
  readonly origin: string;
  readonly title: string;
  readonly time: number;
  readonly hasEdits: boolean;
}

const INDEX = "documents";
/** Networks without edits can be opened again from their files, so only the last are kept. */
const MOST_UNEDITED = 12;
/** Beyond either of these the oldest states go, but never a network's latest, nor its latest with edits. */
const MOST_STATES = 500;
const MOST_BYTES = 1e9;

const store = () => createStore("netatlas", "recent");
const refused = new Map<string, [Entry, Packed]>();

/** Returns its id, and the error if the browser would not store it. */
export async function keep(document: MapDocument): Promise<[id: string, refusal?: unknown]> {
  const packed = await pack(document);
  const { id, json, blobs } = packed;
  const { files, title = document.map.name, isEdited, work } = document;
  const entry: Entry = {
    id,
    json,
    sizes: Object.fromEntries(Array.from(blobs, ([hash, { size }]) => [hash, size])),
    origin: (await Promise.all(files.map(hashOf))).sort().join(),
    title,
    time: Date.now(),
    hasEdits:
      Boolean(isEdited) ||
      Boolean(work.names?.length) ||
      Object.values(work.waiting ?? {}).some((sheet) => sheet.isEdited),
  };
  try {
    // Bytes, because a private window of WebKit stores no Blob.
    const [known, added] = [await keys(store()), new Map<string, ArrayBuffer>()];
    for (const [hash, blob] of blobs) if (!known.includes(hash)) added.set(hash, await blob.arrayBuffer());
    await rewrite((entries) => pruned([entry, ...entries.filter((other) => other.id !== id)]), added);
    return [id];
  } catch (error) {
    refused.set(id, [entry, packed]);
    return [id, error ?? "refused"];
  }
}

export async function find(id: string): Promise<MapDocument | undefined> {
  const own = refused.get(id)?.[1];
  const entry = own ? undefined : (await stored()).find((entry) => entry.id === id);
  if (!entry) return own && unpack(own);
  const hashes = Object.keys(entry.sizes);
  const blobs = await getMany<ArrayBuffer>(hashes, store());
  const found = new Map(
    blobs.flatMap((blob, index) => (blob ? [[hashes[index], new Blob([blob])] as const] : [])),
  );
  // Another tab may just have forgotten it.
  return found.size === hashes.length ? unpack({ ...entry, blobs: found }) : undefined;
}

/** Each network's latest document, and its latest with edits. The newest come first. */
export async function recent(): Promise<Entry[]> {
  const all = [...Array.from(refused.values(), ([entry]) => entry), ...(await stored())];
  return latest(all.sort((a, b) => b.time - a.time));
}

/** All documents of one network, or of all. */
export async function forget(origin?: string): Promise<void> {
  const stays = (entry: Entry) => origin !== undefined && entry.origin !== origin;
  for (const [id, [entry]] of refused) if (!stays(entry)) refused.delete(id);
  if ((await stored()).length > 0) await rewrite((entries) => entries.filter(stays));
}

async function stored(): Promise<Entry[]> {
  return (await (async () => get<Entry[]>(INDEX, store()))().catch(() => undefined)) ?? [];
}

function latest(entries: readonly Entry[]): Entry[] {
  const isLatest = (entry: Entry) =>
    entry === entries.find(({ origin, hasEdits }) => origin === entry.origin && hasEdits >= entry.hasEdits);
  return entries.filter(isLatest);
}

function pruned(entries: readonly Entry[]): Entry[] {
  const edited = new Set(entries.flatMap(({ origin, hasEdits }) => (hasEdits ? origin : [])));
  const unedited = [...new Set(entries.flatMap(({ origin }) => (edited.has(origin) ? [] : origin)))];
  const [heads, hashes] = [latest(entries), new Set<string>()];
  let bytes = 0;
  return entries.filter((entry, age) => {
    if (unedited.indexOf(entry.origin) >= MOST_UNEDITED) return false;
    for (const [hash, size] of Object.entries(entry.sizes))
      bytes += hashes.size < hashes.add(hash).size ? size : 0;
    return heads.includes(entry) || (age < MOST_STATES && bytes < MOST_BYTES);
  });
}

/** Changes the index, adds some files and deletes those that it no longer names. One transaction keeps tabs apart. */
function rewrite(
  change: (entries: Entry[]) => Entry[],
  added = new Map<string, ArrayBuffer>(),
): Promise<void> {
  return store()("readwrite", (objects) => {
    const [index, all] = [objects.get(INDEX), objects.getAllKeys()];
    all.onsuccess = () => {
      const entries = change((index.result as Entry[] | undefined) ?? []);
      const needed = new Set<IDBValidKey>([INDEX, ...entries.flatMap(({ sizes }) => Object.keys(sizes))]);
      for (const key of all.result) if (!needed.has(key)) objects.delete(key);
      for (const [hash, bytes] of added) objects.put(bytes, hash);
      objects.put(entries, INDEX);
    };
    return promisifyRequest(objects.transaction);
  });
}
