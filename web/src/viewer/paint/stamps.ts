// Text with a halo, kept as images from frame to frame: copying one takes a fraction of the time of setting it.
import { blank, type Context, copying } from "../canvas";
import { labelFont } from "../font";
import { type Inscription, paintText } from "./text";

/** One image for several, since making any image takes time. It is freed with the last of them. */
const STAMPS_IN_SPRITE = 24;
/** Room for accents and tails beyond the lines, in font sizes. */
const OVERHANG = 0.3;
/** In font sizes. The core sets no longer line, but a box that the user gives may be any size. */
const WIDEST = 60;

export interface Halo {
  readonly halo: string;
  readonly haloWidth: number;
}

type Style = Halo & { readonly lineHeight: number };

/** A part of a sprite, with the text in its middle. In the pixels of the device. */
interface Stamp {
  readonly sprite: ImageBitmap;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Stamps = Map<string, Stamp>;

/** The stamps of each canvas's last frame, and apart from them those of its last draft. */
const lastUsed = { dense: new WeakMap<Context, Stamps>(), plain: new WeakMap<Context, Stamps>() };
let easel: OffscreenCanvas | undefined;

/** Once for each frame of a canvas that is not turned or shifted. */
export function stampText(context: Context, inscriptions: readonly Inscription[], style: Style): void {
  const density = context.getTransform().a;
  const keyed = inscriptions.map((inscription) => {
    const { text, fontSize, ink } = inscription;
    const room = roomFor(inscription).toFixed(1);
    return { ...inscription, key: `${density} ${style.halo} ${ink} ${fontSize} ${room} ${text}` };
  });
  const shelf = density > 1 ? lastUsed.dense : lastUsed.plain;
  const before = shelf.get(context) ?? new Map<string, Stamp>();
  const fresh = keyed.filter(({ key }) => !before.has(key)).sort((a, b) => a.fontSize - b.fontSize);
  while (fresh.length > 0) {
    const some = fresh.splice(0, STAMPS_IN_SPRITE);
    cutStamps(some, style, density).forEach((stamp, index) => before.set(some[index].key, stamp));
  }

  const used = new Map<string, Stamp>();
  copying(context, () => {
    for (const { key, box } of keyed) {
      const stamp = before.get(key);
      if (!stamp) continue;
      const { sprite, top, width, height } = stamp;
      // Whole pixels keep it sharp.
      const x = Math.round(((box[0] + box[2]) * density - width) / 2);
      const y = Math.round(((box[1] + box[3]) * density - height) / 2);
      context.drawImage(sprite, 0, top, width, height, x, y, width, height);
      used.set(key, stamp);
    }
  });

  shelf.set(context, used);
  const kept = new Set(Array.from(used.values(), ({ sprite }) => sprite));
  for (const { sprite } of before.values()) if (!kept.has(sprite)) sprite.close();
}

function roomFor({ box, fontSize }: Inscription): number {
  return Math.min(box[2] - box[0], WIDEST * fontSize);
}

/** On one sprite, each below the last. */
function cutStamps(
  inscriptions: readonly Inscription[],
  { lineHeight, halo, haloWidth }: Style,
  density: number,
): Stamp[] {
  let bottom = 0;
  const parts = inscriptions.map((inscription) => {
    const { text, fontSize } = inscription;
    const lines = text.split("\n").length;
    const margin = haloWidth + 2 * OVERHANG * fontSize;
    const [width, height] = [roomFor(inscription), lines * lineHeight * fontSize].map((side) =>
      Math.ceil((side + margin) * density),
    );
    return { top: (bottom += height) - height, width, height };
  });
  easel ??= new OffscreenCanvas(1, 1);
  const context = blank(easel, Math.max(...parts.map(({ width }) => width)), bottom, 1);
  context.strokeStyle = halo;
  inscriptions.forEach((inscription, index) => {
    const { text, fontSize, ink } = inscription;
    const { top, width, height } = parts[index];
    const reach = roomFor(inscription) / 2;
    if (fontSize !== inscriptions[index - 1]?.fontSize) context.font = labelFont(fontSize);
    context.fillStyle = ink;
    context.setTransform(density, 0, 0, density, width / 2, top + height / 2);
    paintText(context, text, [-reach, 0, reach, 0], { fontSize, lineHeight, haloWidth });
  });
  const sprite = easel.transferToImageBitmap();
  return parts.map((part) => ({ ...part, sprite }));
}
