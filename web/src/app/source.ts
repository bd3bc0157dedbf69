import type { Options } from "../../generated/netatlas";

/** Where data comes from, with a link to its terms. */
export interface Credit {
  readonly text: string;
  readonly url: string;
}

/** Something to open: the user's files, a sample or the map inside a saved page. */
export interface Source {
  /** By default, the name that the map itself carries. */
  readonly title?: string;
  readonly credit?: Credit;
  /** How it is laid out, until the user chooses otherwise. */
  readonly options?: Options;
  /** A network or a map, and perhaps a table of nodes. */
  load(signal?: AbortSignal): File[] | Promise<File[]>;
}

export function urlSource(urls: readonly string[]): Source {
  const nameOf = (url: string) => url.split(/[?#]/)[0].split("/").findLast(Boolean) ?? url;
  return {
    title: urls.map(nameOf).join(" and "),
    load: (signal) => Promise.all(urls.map((url) => download(url, nameOf(url), signal))),
  };
}

export async function download(url: string, name: string, signal?: AbortSignal): Promise<File> {
  const response = await fetch(url, { signal }).catch((cause: unknown) => {
    throw new Error(`${name}: the server could not be reached, or does not let this page read the file.`, {
      cause,
    });
  });
  if (!response.ok) throw new Error(`${name}: the download failed (HTTP ${response.status}).`);
  return new File([await response.blob()], name);
}
