// Reads the core's style. crates/netatlas-draw/src/scene/style.rs says what is in it.
import style from "../../../../crates/netatlas-draw/assets/style.json";
import type { Colour, Look, Paint, Rule, Size, Style } from "../../../generated/netatlas";
import type { Scene } from "../scene";
import type { Theme } from "./theme";

export type { Look, Paint, Rule };

export const STYLE = style as unknown as Style;

export function lookOf({ layout }: Pick<Scene, "layout">): Look {
  return STYLE.looks.find(({ layouts }) => layouts.includes(layout)) ?? STYLE.looks[0];
}

export function appliesAt({ from = 0, until = Infinity }: Rule, scale: number): boolean {
  return from <= scale && scale < until;
}

/** A batch fades in before its `reveal`, and out before its `until`. It does not show where this is 0 or less. */
export function opacityAt(
  { reveal, isSudden, until = Infinity }: { reveal: number; isSudden?: boolean; until?: number },
  scale: number,
): number {
  const come = isSudden ? Number(scale >= reveal) : 1 - Math.log2(reveal / scale) / STYLE.fadeIn;
  return Math.min(come, Math.log2(until / scale) / STYLE.fadeIn, 1);
}

/** Zero without a size. */
export function pixels(size: Size | undefined, scene: Scene, scale: number): number {
  if (typeof size !== "object") return size ?? 0;
  const { most, from = 1, across, power = 0.5, least = 0, plus = 0 } = size;
  if (scale > 1 && lookOf(scene).grows) return most * scale + plus;
  const [x0, y0, x1, y1] = scene.frame;
  const full = across === undefined ? from : across / Math.max(x1 - x0, y1 - y0);
  return Math.max(most * Math.min(scale / full, 1) ** power, least) + plus;
}

/** Turns a size from 0 to 255 into the radius of its disc, in pixels. */
export function discRadius(scene: Scene, scale: number): (size: number) => number {
  const { radius, leastRadius = 0 } = lookOf(scene).terrain.find(({ draw }) => draw === "discs")?.paint ?? {};
  const largest = pixels(radius, scene, scale);
  return (size) => Math.max((largest * size) / 255, leastRadius);
}

/** In CSS. `swatch` is what `$` stands for. */
export function colourOf(colour: Colour, theme: Theme, swatch = ""): string {
  if (typeof colour !== "string") {
    const [some, rest] = [colour[0], colour[2]].map((part) => colourOf(part, theme, swatch));
    return `color-mix(in srgb, ${some} ${100 * colour[1]}%, ${rest})`;
  }
  const path = colour.replace("$", swatch);
  if (path.startsWith("#")) return path;
  const found = path
    .split(".")
    .reduce<unknown>((entry, key) => Reflect.get(Object(entry) as object, key), theme);
  if (typeof found !== "string") throw new Error(`The palette has no colour ${path}.`);
  return found;
}

const COLOURS = ["fill", "stroke", "ribbon", "ink", "halo", "hollow"] as const;

/** A paint for things with some tags, with its colours in CSS. */
export type Brush = Omit<Paint, (typeof COLOURS)[number]> & Partial<Record<(typeof COLOURS)[number], string>>;

/** By theme and by the last of their paints. A frame asks for the same few again and again. */
const brushes = new WeakMap<Theme, Map<Paint | undefined, Map<string, Brush>>>();

/** Each of the `paints` over the one before. */
export function brushOf(
  paints: readonly (Paint | undefined)[],
  tags: readonly string[],
  swatch: string,
  theme: Theme,
): Brush {
  const ofTheme = brushes.get(theme) ?? new Map<Paint | undefined, Map<string, Brush>>();
  const last = paints.findLast(Boolean);
  const known = ofTheme.get(last) ?? new Map<string, Brush>();
  brushes.set(theme, ofTheme.set(last, known));
  const key = `${swatch} ${tags.join()}`;
  const brush = known.get(key) ?? mix(paints, tags, swatch, theme);
  known.set(key, brush);
  return brush;
}

function mix(
  paints: readonly (Paint | undefined)[],
  tags: readonly string[],
  swatch: string,
  theme: Theme,
): Brush {
  const overlay = (merged: Paint, paint: Paint | undefined): Paint =>
    paint ? tags.map((tag) => paint.when?.[tag]).reduce(overlay, { ...merged, ...paint }) : merged;
  const paint = paints.reduce(overlay, {});
  const colours = COLOURS.map((key) => [key, paint[key] && colourOf(paint[key], theme, swatch)] as const);
  return { ...paint, ...Object.fromEntries(colours) } as Brush;
}
