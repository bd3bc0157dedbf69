// Text with a halo, kept as images from frame to frame: copying one takes a fraction of the time of setting it.
import { blank, type Context, copying } from "./canvas";
import { labelFont } from "../look/font";
import { Recent } from "./recent";
import { type Inscription, paintText } from "./text";

/** One image for several, since making any image takes time. */
const STAMPS_IN_SPRITE = 24;
/** Sprites that are off the screen are kept up to this size in all, because people pan and zoom back and forth. */
const MOST_IDLE_PIXELS = 8_000_000;
/** Room for accents and tails beyond the lines, in font sizes. */
const OVERHANG = 0.3;
/** In font sizes. The core sets no longer line, but a box that the user gives may be any size. */
const WIDEST = 60;

export interface Halo {
  readonly halo: string;
  readonly haloWidth: number;
}

type Style = Halo & { readonly lineHeight: number };

/** One image with several texts. */
interface Sprite {
  readonly image: ImageBitmap;
  readonly keys: readonly string[];
}

/** A part of a sprite, with the text in its middle. In the pixels of the device. */
interface Stamp {
  readonly sprite: Sprite;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Keyed = Inscription & { readonly key: string };

const stamps = new Map<string, Stamp>();
const sprites = new Recent<Sprite>(MOST_IDLE_PIXELS, ({ image }) => image.width * image.height);
let easel: OffscreenCanvas | undefined;

/** On a canvas that is not turned or shifted. */
export function stampText(context: Context, inscriptions: readonly Inscription[], style: Style): void {
  const density = context.getTransform().a;
  const manner = [density, style.halo, style.haloWidth, style.lineHeight].join();
  const keyed = inscriptions.map((inscription): Keyed => {
    const { text, fontSize, ink, align = "" } = inscription;
    return {
      ...inscription,
      key: `${manner} ${ink} ${align} ${fontSize} ${roomFor(inscription).toFixed(1)} ${text}`,
    };
  });
  const missing = new Map(keyed.filter(({ key }) => !stamps.has(key)).map((each) => [each.key, each]));
  const fresh = [...missing.values()].sort((a, b) => a.fontSize - b.fontSize);
  while (fresh.length > 0) cutStamps(fresh.splice(0, STAMPS_IN_SPRITE), style, density);

  const used = new Set<Sprite>();
  copying(context, () => {
    for (const { key, box } of keyed) {
      const stamp = stamps.get(key);
      if (!stamp) continue;
      const { sprite, top, width, height } = stamp;
      // Whole pixels keep it sharp.
      const x = Math.round(((box[0] + box[2]) * density - width) / 2);
      const y = Math.round(((box[1] + box[3]) * density - height) / 2);
      context.drawImage(sprite.image, 0, top, width, height, x, y, width, height);
      used.add(sprite);
    }
  });
  for (const { image, keys } of sprites.use(used)) {
    for (const key of keys) stamps.delete(key);
    image.close();
  }
}

function roomFor({ box, fontSize }: Inscription): number {
  return Math.min(box[2] - box[0], WIDEST * fontSize);
}

/** On one sprite, each below the last. */
function cutStamps(
  inscriptions: readonly Keyed[],
  { lineHeight, halo, haloWidth }: Style,
  density: number,
): void {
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
    const { text, fontSize, ink, align } = inscription;
    const { top, width, height } = parts[index];
    const reach = roomFor(inscription) / 2;
    if (fontSize !== inscriptions[index - 1]?.fontSize) context.font = labelFont(fontSize);
    context.fillStyle = ink;
    context.setTransform(density, 0, 0, density, width / 2, top + height / 2);
    paintText(context, text, [-reach, 0, reach, 0], { fontSize, lineHeight, haloWidth, align });
  });
  const sprite = { image: easel.transferToImageBitmap(), keys: inscriptions.map(({ key }) => key) };
  sprite.keys.forEach((key, index) => stamps.set(key, { ...parts[index], sprite }));
}
