export function nameIn(url: string): string {
  return url.split(/[?#]/)[0].split("/").findLast(Boolean) ?? url;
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
