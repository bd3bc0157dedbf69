import type { Context } from "../canvas";
import { labelFont } from "../font";
import type { Box } from "../scene";

/** How far the halo reaches around the letters, in pixels. The core leaves room for it in the box. */
export const HALO = 2;
/** How far the baseline lies below the middle of a line, in font sizes. */
const BASELINE = 0.35;
const STARTS_RIGHT_TO_LEFT = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}]/u;

export interface Setting {
  readonly fontSize: number;
  readonly lineHeight: number;
  readonly halo: boolean;
}

export interface Inscription {
  readonly text: string;
  readonly box: Box;
  readonly fontSize: number;
  readonly ink: string;
}

/** Without halos. */
export function inscribe(context: Context, inscriptions: readonly Inscription[], lineHeight: number): void {
  // Changing the font is slow, so those of one size go together.
  let lastSize = 0;
  for (const { text, box, fontSize, ink } of inscriptions.toSorted((a, b) => a.fontSize - b.fontSize)) {
    if (fontSize !== lastSize) context.font = labelFont((lastSize = fontSize));
    context.fillStyle = ink;
    paintText(context, text, box, { fontSize, lineHeight, halo: false });
  }
}

/** Centres lines in a box, in the context's font and colours, and squeezes any that are too wide. */
export function paintText(
  context: Context,
  text: string,
  [left, top, right, bottom]: Box,
  setting: Setting,
): void {
  const lines = text.split("\n");
  const step = setting.fontSize * setting.lineHeight;
  const x = (left + right) / 2;
  const y = (top + bottom - (lines.length - 1) * step) / 2 + setting.fontSize * BASELINE;
  const maxWidth = Math.max(right - left - 2 * HALO, 1);
  context.textAlign = "center";
  context.direction = STARTS_RIGHT_TO_LEFT.test(text) ? "rtl" : "ltr";
  context.lineWidth = 2 * HALO;
  if (setting.halo) lines.forEach((line, index) => context.strokeText(line, x, y + index * step, maxWidth));
  lines.forEach((line, index) => context.fillText(line, x, y + index * step, maxWidth));
}
