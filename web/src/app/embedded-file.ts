// A saved page holds its map file gzipped and in base64, and its engine in base85, so none of their text can be taken for markup.
import type { Snapshot } from "../../generated/netatlas";
import { fromBase85 } from "../base85.js";
import { glanceAt } from "../embed/glance";
import { unpackEngine } from "../engine/unpack";

const SLOT = "embedded-map";
/** Only a small map has its scene with it, and a larger one is not worth unpacking to see that. */
const LARGEST_WITH_SCENE = 1e6;

export async function embed(map: Blob, page: Document): Promise<void> {
  const reader = new FileReader();
  reader.readAsDataURL(await piped(map, new CompressionStream("gzip")));
  await new Promise((resolve, reject) => Object.assign(reader, { onload: resolve, onerror: reject }));
  const url = reader.result as string;
  page.getElementById(SLOT)?.replaceChildren(url.slice(url.indexOf(",") + 1));
}

/** Still gzipped: the engine opens it that way. */
export function embeddedMap(): File {
  let text: string;
  try {
    text = atob(document.getElementById(SLOT)?.textContent ?? "");
  } catch (cause) {
    throw new Error("The map in this page is damaged. Ask for another copy of the page.", { cause });
  }
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new File([bytes], "the saved map");
}

/** If the map is damaged, there is none, and the engine will say what is wrong. */
export async function embeddedSnapshot(): Promise<Snapshot | undefined> {
  const map = embeddedMap();
  if (map.size > LARGEST_WITH_SCENE) return undefined;
  return piped(map, new DecompressionStream("gzip")).then(glanceAt, () => undefined);
}

/** It takes the place of the one in `engine/packed`. */
export function downloadEngine(): Promise<ArrayBuffer> {
  return unpackEngine(new Blob([fromBase85(document.getElementById("embedded-engine")?.textContent ?? "")]));
}

function piped(file: Blob, through: GenericTransformStream): Promise<Blob> {
  return new Response(file.stream().pipeThrough(through)).blob();
}
