import fontUrl from "../../../../crates/netatlas-model/assets/Roboto-Medium-subset.ttf?inline";

/** A private name, so that no font of the host page stands in for the one that the core measured. */
const FAMILY = "netatlas-label";

export function labelFont(size: number): string {
  return `${size}px ${FAMILY}, system-ui, sans-serif`;
}

/** Where the font cannot load, labels use the system's, squeezed into their boxes. */
export async function loadLabelFont({ fonts }: Document): Promise<void> {
  // A shadow root cannot have fonts of its own, so all viewers share the document's.
  const face = [...fonts].find(({ family }) => family === FAMILY) ?? new FontFace(FAMILY, fontBytes());
  fonts.add(face);
  await Promise.allSettled([face.load()]);
}

/** A content security policy may refuse a data URL, but has no say over bytes. */
function fontBytes(): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(fontUrl.slice(fontUrl.indexOf(",") + 1)), (byte) => byte.charCodeAt(0));
}
