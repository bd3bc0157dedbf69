import type { Options, Snapshot } from "../../generated/netatlas";
import { download, nameIn } from "../engine/fetch-file";

/** Where data comes from, with a link to its terms. */
export interface Credit {
  readonly text: string;
  readonly url?: string;
}

/** Something to open: the user's files, a sample or the map inside a saved page. */
export interface Source {
  /** By default, the name that the map itself carries. */
  readonly title?: string;
  readonly credit?: Credit;
  /** How it is laid out, until the user chooses otherwise. */
  readonly options?: Options;
  /** Its finished picture, if it has one, which can be shown before the engine has loaded. */
  readonly snapshot?: (signal: AbortSignal) => Promise<Snapshot | undefined>;
  /** A network or a map, and perhaps a table of nodes. */
  load(signal?: AbortSignal): File[] | Promise<File[]>;
}

export function urlSource(urls: readonly string[]): Source {
  return {
    title: urls.map(nameIn).join(" and "),
    load: (signal) => Promise.all(urls.map((url) => download(url, nameIn(url), signal))),
  };
}

export function filesSource(files: File[]): Source {
  return { title: files.map(({ name }) => name).join(" and "), load: () => files };
}
