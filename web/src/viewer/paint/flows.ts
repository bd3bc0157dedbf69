import type { DisplayList } from "../display/display-list";
import type { Theme } from "../look/theme";
import type { Context } from "./canvas";

/** In pixels. A width follows the square root of its flow, or the weak ones would vanish. */
const [FULL_WIDTH, LEAST_WIDTH, MOST_WIDTH] = [15, 1.5, 30];
/** How far an arrow bows out, as a share of its length. The two of a pair bow away from each other. */
const BOW = 0.13;
/** It stops short of an area's middle by so many pixels, or this share of its length, lest it seem to lead to a place. */
const [GAP, WIDEST_GAP] = [34, 0.16];
const PIECES = 20;

/** What the selected area sends and receives. */
export function paintFlows(context: Context, { flows = [], camera }: DisplayList, theme: Theme): void {
  context.globalAlpha *= 0.85;
  [context.strokeStyle, context.lineWidth, context.lineJoin] = [theme.halo, 2, "round"];
  for (const { from, to, share, tone } of flows) {
    const [x, y] = [camera.screenX(from[0]), camera.screenY(from[1])];
    const [dx, dy] = [camera.screenX(to[0]) - x, camera.screenY(to[1]) - y];
    const length = Math.hypot(dx, dy);
    if (length < 1) continue;
    const half = Math.min(Math.max(FULL_WIDTH * Math.sqrt(share), LEAST_WIDTH), MOST_WIDTH, length / 6) / 2;
    /** So far along the arc, and so many pixels beside it. */
    const at = (t: number, aside: number): [number, number] => {
      const [bow, slope] = [2 * BOW * t * (1 - t), 2 * BOW * (1 - 2 * t)];
      const off = aside / length / Math.hypot(1, slope);
      const [along, across] = [t - off * slope, bow + off];
      return [x + along * dx + across * dy, y + along * dy - across * dx];
    };
    const gap = Math.min(GAP / length, WIDEST_GAP);
    const neck = 1 - gap - Math.min((2.4 * half + 7) / length, 0.3);
    const edge = (side: number) =>
      Array.from({ length: PIECES + 1 }, (_, piece) =>
        at(gap + ((neck - gap) * piece) / PIECES, side * half),
      );
    const barb = 1.7 * half + 3;
    const outline = [...edge(1), at(neck, barb), at(1 - gap, 0), at(neck, -barb), ...edge(-1).reverse()];
    context.beginPath();
    for (const point of outline) context.lineTo(...point);
    context.closePath();
    context.stroke();
    context.fillStyle = theme.lines[tone];
    context.fill();
  }
}
