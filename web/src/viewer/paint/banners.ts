import { labelFont } from "../look/font";
import { STYLE } from "../look/style";
import { batchBrush, type Painter } from "./painter";
import { paintText } from "./text";

/** Spacing would tear apart the scripts that join their letters. */
const CAN_BE_SPACED = /^[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\P{L}]*$/u;

/** The texts of a layer, on boards if the paint has a fill. */
export const paintBanners: Painter = (context, display, theme, rule) => {
  const [{ globalAlpha }, { lineHeight, letterSpacing }] = [context, display.scene];
  let lastSize = 0;
  for (const banner of display.banners.filter(({ layer }) => layer === rule.layer)) {
    const { text, box, zoom, fontSize, opacity } = banner;
    const brush = batchBrush(banner, display, theme, rule);
    if (fontSize < (brush.leastFontSize ?? 0)) continue;
    context.globalAlpha = globalAlpha * opacity;
    if (brush.fill) {
      context.fillStyle = brush.fill;
      context.beginPath();
      context.roundRect(box[0], box[1], box[2] - box[0], box[3] - box[1], (brush.corner ?? 0) * zoom);
      context.fill();
    }
    if (fontSize !== lastSize) context.font = labelFont((lastSize = fontSize));
    if (brush.isSpaced)
      context.letterSpacing = `${CAN_BE_SPACED.test(text) ? letterSpacing * fontSize : 0}px`;
    [context.fillStyle, context.strokeStyle] = [brush.ink ?? "", brush.halo ?? ""];
    const haloWidth = (brush.haloWidth ?? 0) * zoom;
    paintText(context, text, box, { fontSize, lineHeight, haloWidth, margin: STYLE.text.margin * zoom });
  }
};
