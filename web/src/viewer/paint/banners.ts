import { labelFont } from "../font";
import type { Painter } from "./painter";
import { paintText } from "./text";

/** Spacing would tear apart the scripts that join their letters. */
const CAN_BE_SPACED = /^[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\P{L}]*$/u;

export const paintBanners: Painter = (context, { scene, banners }, theme) => {
  context.save();
  context.fillStyle = theme.banner;
  context.strokeStyle = theme.halo;
  for (const { text, box, fontSize, opacity } of banners) {
    context.globalAlpha = opacity;
    context.font = labelFont(fontSize);
    context.letterSpacing = `${CAN_BE_SPACED.test(text) ? scene.letterSpacing * fontSize : 0}px`;
    paintText(context, text, box, { fontSize, lineHeight: scene.lineHeight, halo: true });
  }
  context.restore();
};
