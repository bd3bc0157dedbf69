import type { Line } from "../marks";
import { onScreen, type Painter } from "./painter";

/** In pixels. */
const WIDTHS: Record<Line["tone"], number> = { alternative: 3, link: 1.6, route: 4.5 };
/** How far an arc bows out, as a share of its length. */
const BOW = 0.14;

export const paintLines: Painter = (context, picture, theme) => {
  context.save();
  for (const tone of ["alternative", "link", "route"] as const) {
    const [roads, arcs] = [new Path2D(), new Path2D()];
    for (const { from, to, isRoad } of picture.lines.filter((line) => line.tone === tone)) {
      const [[x0, y0], [x1, y1]] = [onScreen(picture, from), onScreen(picture, to)];
      const bow = isRoad ? 0 : BOW;
      const path = isRoad ? roads : arcs;
      path.moveTo(x0, y0);
      path.quadraticCurveTo((x0 + x1) / 2 + bow * (y1 - y0), (y0 + y1) / 2 - bow * (x1 - x0), x1, y1);
    }
    const stroke = (path: Path2D, colour: string, width: number, dashes: number[] = []) => {
      context.strokeStyle = colour;
      context.lineWidth = width;
      context.setLineDash(dashes);
      context.stroke(path);
    };
    const width = WIDTHS[tone];
    stroke(arcs, theme.halo, width + 2);
    stroke(roads, theme.halo, width + 3);
    stroke(arcs, theme.lines[tone], width, [4 + width, 2 + width]);
    stroke(roads, theme.lines[tone], width + 0.6);
  }
  context.restore();
};
