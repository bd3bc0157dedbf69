import type { Context } from "./canvas";
import { labelFont } from "../look/font";
import type { Box } from "../scene";
import { STYLE } from "../look/style";
import type { Theme } from "../look/theme";
import { paintPlate } from "./labels";
import { paintText } from "./text";

/** In pixels. Smaller text needs a tip. */
export const LEGIBLE_FONT_SIZE = 8;
const TIP = { fontSize: 13, height: 20, gap: 6 };

/** A name on one line, above a point of the screen or below it. */
export function paintTip(
  context: Context,
  name: string,
  [x, y]: number[],
  theme: Theme,
  isBelow = false,
): void {
  const text = name.replaceAll("\n", " ");
  context.font = labelFont(TIP.fontSize);
  const reach = context.measureText(text).width / 2 + 2 * STYLE.text.margin;
  const top = isBelow ? y + TIP.gap : y - TIP.gap - TIP.height;
  const box: Box = [x - reach, top, x + reach, top + TIP.height];
  paintPlate(context, box, theme.hover, theme.lines.route);
  context.fillStyle = theme.labels.major;
  paintText(context, text, box, { fontSize: TIP.fontSize, lineHeight: 1 });
}
