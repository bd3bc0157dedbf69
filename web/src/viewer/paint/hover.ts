import type { Context } from "../canvas";
import { labelAt } from "../labels-due";
import type { Target } from "../marks";
import type { Picture } from "../picture";
import type { Theme } from "../theme";
import { paintContents, paintPlate } from "./labels";
import { paintLines } from "./lines";

/** Lights a road up, or a place's label, whether or not that is due. */
export function paintHover(context: Context, target: Target, picture: Picture, theme: Theme): void {
  if ("wires" in target) return;
  if ("road" in target) {
    const [from, to] = target.road;
    context.globalAlpha = 0.55;
    paintLines(context, { ...picture, lines: [{ from, to, isRoad: true, tone: "route" }] }, theme);
    return;
  }
  const callout = picture.callouts.find(({ place }) => place === target.place);
  if (callout?.isChief) return;
  const label = callout ?? labelAt(picture.scene.places, target.place, picture.camera);
  paintPlate(context, label.box, theme.hover, theme.lines.route);
  paintContents(context, [label], picture, theme, () => theme.labels.major, false);
}
