import type { Context } from "./canvas";
import type { DisplayList } from "../display/display-list";
import { isNested } from "../frames/nesting";
import { miniatureBox, miniatureZoom, wholeLabelAt } from "../display/labels-due";
import type { Target } from "../marks";
import { copiesOf, labelText } from "../scene";
import { lookOf } from "../look/style";
import type { Theme } from "../look/theme";
import { paintContents, paintPlate } from "./labels";
import { paintMarkedLines } from "./marked-lines";
import { paintFrameHover } from "./marked-wires";
import { paintAreas, paintLines } from "./shapes";
import { LEGIBLE_FONT_SIZE, paintTip } from "./tip";

/** In pixels. */
const RING = { width: 2.5, air: 2 };

/** Lights up what the pointer is on. */
export function paintHover(context: Context, target: Target, display: DisplayList, theme: Theme): void {
  if (isNested(display.scene)) {
    paintFrameHover(context, target, display, theme);
  } else if ("road" in target) {
    const [from, to] = target.road;
    context.globalAlpha = 0.55;
    paintMarkedLines(context, { ...display, lines: [{ from, to, isRoad: true, tone: "route" }] }, theme);
  } else if ("area" in target || "corridor" in target) {
    const areas = "area" in target ? [target.area] : target.corridor;
    const lit = display.withAreas?.(areas) ?? display;
    context.globalAlpha = 0.6;
    for (const rule of lookOf(display.scene).terrain.filter(({ layer }) => layer?.startsWith("marked"))) {
      context.save();
      (rule.draw === "areas" ? paintAreas : paintLines)(context, lit, theme, rule);
      context.restore();
    }
  } else if ("place" in target) {
    (lookOf(display.scene).afar === "whole" ? ringCopies : showLabel)(context, target.place, display, theme);
  }
}

/** Whether or not it is due. */
function showLabel(context: Context, place: number, display: DisplayList, theme: Theme): void {
  const callout = display.callouts.find((callout) => callout.place === place);
  if (callout?.isChief) return;
  const label = callout ?? wholeLabelAt(display.scene.places, place, display.camera);
  // A site has no label at hand for a dot.
  if (!label.text) return;
  paintPlate(context, label.box, theme.hover, theme.lines.route);
  paintContents(context, [label], display, theme, () => theme.labels.major);
}

/** Names the place too, if the figure does not do so legibly. */
function ringCopies(context: Context, place: number, { scene, camera }: DisplayList, theme: Theme): void {
  [context.strokeStyle, context.lineWidth] = [theme.lines.route, RING.width];
  for (const copy of copiesOf(scene.places, place)) {
    const [left, top, right, bottom] = miniatureBox(scene, copy, camera);
    const { air } = RING;
    context.beginPath();
    context.roundRect(left - air - 1, top - air, right - left + 2 * air + 2, bottom - top + 2 * air, 6);
    context.stroke();
  }
  const fontSize = scene.places.fontSize[place] * miniatureZoom(scene, camera);
  if (scene.places.isLabelled[place] && fontSize >= LEGIBLE_FONT_SIZE) return;
  const [left, top, right] = miniatureBox(scene, place, camera);
  paintTip(context, labelText(scene.places, place), [(left + right) / 2, top], theme);
}
