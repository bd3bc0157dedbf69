import type { Context } from "../canvas";
import { labelFont } from "../font";
import type { Picture } from "../picture";
import type { Painter } from "./painter";
import { paintText } from "./text";

/** Spacing would tear apart the scripts that join their letters. */
const CAN_BE_SPACED = /^[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\P{L}]*$/u;

export const paintBanners: Painter = (context, picture, theme) => {
  context.fillStyle = theme.banner;
  context.strokeStyle = theme.halo;
  paintNames(context, picture, true);
};

/** Names in reverse, on boards: among a crowd of plates, bare letters get lost. */
export const paintSigns: Painter = (context, picture, theme) => {
  context.beginPath();
  for (const { box } of picture.banners) {
    const [left, top, right, bottom] = box;
    context.roundRect(left - 1, top, right - left + 2, bottom - top, 3);
  }
  context.fillStyle = theme.banner;
  context.fill();
  context.fillStyle = theme.plate;
  paintNames(context, picture, false);
};

function paintNames(context: Context, { scene, banners }: Picture, halo: boolean): void {
  context.save();
  for (const { text, box, fontSize, opacity } of banners) {
    context.globalAlpha = opacity;
    context.font = labelFont(fontSize);
    context.letterSpacing = `${CAN_BE_SPACED.test(text) ? scene.letterSpacing * fontSize : 0}px`;
    paintText(context, text, box, { fontSize, lineHeight: scene.lineHeight, halo });
  }
  context.restore();
}
