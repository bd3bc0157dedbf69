/** Where data comes from, with a link to its terms. */
export interface Credit {
  readonly text: string;
  readonly url: string;
}

/** Something to open: a user's file, a sample or the map inside a saved page. */
export interface Source {
  /** By default, the name that the map itself carries. */
  readonly title?: string;
  readonly credit?: Credit;
  load(signal?: AbortSignal): File | Promise<File>;
}

export function fileSource(file: File): Source {
  return { title: file.name, load: () => file };
}

export function urlSource(url: string): Source {
  const name = url.split(/[?#]/)[0].split("/").findLast(Boolean) ?? url;
  return { title: name, load: (signal) => download(url, name, signal) };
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
