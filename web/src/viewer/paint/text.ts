import type { Context } from "./canvas";
import { labelFont } from "../look/font";
import type { Box } from "../scene";
import { STYLE } from "../look/style";

const STARTS_RIGHT_TO_LEFT = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}]/u;

/** Of lines in their box. By default they are centred. */
export type Alignment = "left" | "right";

export interface Setting {
  readonly fontSize: number;
  readonly lineHeight: number;
  readonly haloWidth?: number;
  /** What the box has on each side of the text. By default it is what the core leaves. */
  readonly margin?: number;
  readonly align?: Alignment;
}

export interface Inscription {
  readonly text: string;
  readonly box: Box;
  readonly fontSize: number;
  readonly ink: string;
  readonly align?: Alignment;
}

/** Without halos. */
export function inscribe(context: Context, inscriptions: readonly Inscription[], lineHeight: number): void {
  // Changing the font is slow, so those of one size go together.
  let lastSize = 0;
  for (const { text, box, fontSize, ink, align } of inscriptions.toSorted(
    (a, b) => a.fontSize - b.fontSize,
  )) {
    if (fontSize !== lastSize) context.font = labelFont((lastSize = fontSize));
    context.fillStyle = ink;
    paintText(context, text, box, { fontSize, lineHeight, align });
  }
}

/** Sets lines in a box, in the context's font and colours, and squeezes any that are too wide. */
export function paintText(
  context: Context,
  text: string,
  [left, top, right, bottom]: Box,
  setting: Setting,
): void {
  const lines = text.split("\n");
  const step = setting.fontSize * setting.lineHeight;
  const margin = setting.margin ?? STYLE.text.margin;
  const { align = "center" } = setting;
  const x = { left: left + margin, center: (left + right) / 2, right: right - margin }[align];
  const y = (top + bottom - (lines.length - 1) * step) / 2 + setting.fontSize * STYLE.text.baseline;
  const maxWidth = Math.max(right - left - 2 * margin, 1);
  context.textAlign = align;
  context.direction = STARTS_RIGHT_TO_LEFT.test(text) ? "rtl" : "ltr";
  if (setting.haloWidth) {
    context.lineWidth = setting.haloWidth;
    lines.forEach((line, index) => context.strokeText(line, x, y + index * step, maxWidth));
  }
  lines.forEach((line, index) => context.fillText(line, x, y + index * step, maxWidth));
}
