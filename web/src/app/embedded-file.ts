// A saved page holds its map file gzipped and in base64, so none of its text can be taken for markup.

const SLOT = "embedded-map";

export async function embed(map: Blob, page: Document): Promise<void> {
  const reader = new FileReader();
  reader.readAsDataURL(await new Response(map.stream().pipeThrough(new CompressionStream("gzip"))).blob());
  await new Promise((resolve, reject) => Object.assign(reader, { onload: resolve, onerror: reject }));
  const url = reader.result as string;
  page.getElementById(SLOT)?.replaceChildren(url.slice(url.indexOf(",") + 1));
}

/** Still gzipped: the engine opens it that way. */
export function embeddedIn(page: Document): File {
  let text: string;
  try {
    text = atob(page.getElementById(SLOT)?.textContent ?? "");
  } catch (cause) {
    throw new Error("The map in this page is damaged. Ask for another copy of the page.", { cause });
  }
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new File([bytes], "the saved map");
}
