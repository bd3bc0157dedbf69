import { traceDashes } from "../dashes";
import type { Line } from "../marks";
import { type Box } from "../scene";
import { onScreen, type Painter } from "./painter";

/** In pixels. */
const WIDTHS: Record<Line["tone"], number> = { alternative: 3, link: 1.6, route: 4.5 };
/** How far an arc bows out, as a share of its length. */
const BOW = 0.14;
/** Wider than a line with its halo, and than a gap between dashes, in pixels. */
const MARGIN = 10;

export const paintLines: Painter = (context, picture, theme) => {
  const area: Box = [-MARGIN, -MARGIN, picture.camera.width + MARGIN, picture.camera.height + MARGIN];
  context.save();
  for (const tone of ["alternative", "link", "route"] as const) {
    const width = WIDTHS[tone];
    const [roads, arcs, dashes] = [new Path2D(), new Path2D(), new Path2D()];
    for (const { from, to, isRoad } of picture.lines.filter((line) => line.tone === tone)) {
      const [[x0, y0], [x1, y1]] = [onScreen(picture, from), onScreen(picture, to)];
      const control = [(x0 + x1) / 2 + BOW * (y1 - y0), (y0 + y1) / 2 - BOW * (x1 - x0)] as const;
      if (isRoad) {
        roads.moveTo(x0, y0);
        roads.lineTo(x1, y1);
      } else if (traceDashes(dashes, [[x0, y0], control, [x1, y1]], 4 + width, 2 + width, area)) {
        arcs.moveTo(x0, y0);
        arcs.quadraticCurveTo(...control, x1, y1);
      }
    }
    const stroke = (path: Path2D, colour: string, width: number) => {
      context.strokeStyle = colour;
      context.lineWidth = width;
      context.stroke(path);
    };
    stroke(arcs, theme.halo, width + 2);
    stroke(roads, theme.halo, width + 3);
    stroke(dashes, theme.lines[tone], width);
    stroke(roads, theme.lines[tone], width + 0.6);
  }
  context.restore();
};
