import type { Snapshot } from "../../generated/netatlas";
import { withColumns } from "../engine/columns";
import { STYLE } from "../viewer/look/style";

/** How a map file starts, and how its last line does, which is for the viewer. */
const START = '{"format":"netatlas","version":1,';
const LAST_LINE = '"viewer":';

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

/**
 * The scene that the core wrote at the end of a map file. There is none if the file is anything else, is from a
 * version that drew otherwise, or was changed or damaged since. The engine then opens it, or says what is wrong.
 */
export async function glanceAt(file: Blob): Promise<Snapshot | undefined> {
  if ((await file.slice(0, START.length).text()) !== START) return undefined;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const lineBreak = bytes.lastIndexOf("\n".charCodeAt(0));
  const [name, rest] = [file.slice(lineBreak + 1).slice(0, LAST_LINE.length), file.slice(lineBreak + 1)];
  if ((await name.text()) !== LAST_LINE) return undefined;
  try {
    const { revision, checksum, snapshot } = (JSON.parse(`{${await rest.text()}`) as { viewer: Viewer })
      .viewer;
    // The comma before the line break is not counted.
    if (revision !== STYLE.revision || checksum !== crc32(bytes.subarray(0, lineBreak - 1))) return undefined;
    const { options } = snapshot.about;
    options.pins &&= new Map(Object.entries(options.pins));
    return withColumns(snapshot);
  } catch {
    return undefined;
  }
}

interface Viewer {
  readonly revision: number;
  readonly checksum: number;
  readonly snapshot: Snapshot;
}

function crc32(bytes: Uint8Array): number {
  return ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8), -1) >>> 0;
}
