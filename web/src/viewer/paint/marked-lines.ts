import type { Context } from "../canvas";
import { type Arc, hullOf, traceDashes } from "../dashes";
import { type DisplayList, onScreen } from "../display-list";
import type { MarkedLine } from "../marks";
import { type Box, meets } from "../scene";
import type { Theme } from "../theme";

/** In pixels. */
const WIDTHS: Record<MarkedLine["tone"], number> = { alternative: 3, link: 1.6, route: 4.5 };
/** How far an arc bows out, as a share of its length. */
const BOW = 0.14;
/** Wider than a line with its halo, and than a gap between dashes, in pixels. */
const MARGIN = 10;
/** A hub's further links would bury the map and take long to draw, so they are only faint hairlines. */
const MOST_BOLD_LINKS = 60;
const FAINT = 0.3;
/** An arrowhead is this much longer than its line is wide, and stands no further than this from the line's start, in pixels. */
const HEAD = 8;
const FURTHEST_HEAD = 130;

/** The lines of a selection or a route, over the map. */
export function paintMarkedLines(context: Context, display: DisplayList, theme: Theme): void {
  const area: Box = [-MARGIN, -MARGIN, display.camera.width + MARGIN, display.camera.height + MARGIN];
  const stroke = (path: Path2D, colour: string, width: number, opacity = 1) => {
    context.save();
    [context.strokeStyle, context.lineWidth] = [colour, width];
    context.globalAlpha *= opacity;
    context.stroke(path);
    context.restore();
  };
  for (const tone of ["alternative", "link", "route"] as const) {
    const lines = display.lines.filter((line) => line.tone === tone);
    if (lines.length === 0) continue;
    const width = WIDTHS[tone];
    const [faint, roads, arcs, dashes] = [new Path2D(), new Path2D(), new Path2D(), new Path2D()];
    const heads = new Path2D();
    let links = 0;
    for (const line of lines) {
      const arc = arcOf(line, display);
      if (tone === "link" && !line.isRoad) links++;
      if (!meets(hullOf(arc), area)) continue;
      if (line.isRoad || links <= MOST_BOLD_LINKS) traceHead(heads, arc, line.direction, HEAD + width);
      if (line.isRoad) trace(roads, arc);
      else if (links > MOST_BOLD_LINKS) trace(faint, arc);
      else if (traceDashes(dashes, arc, 4 + width, 2 + width, area)) trace(arcs, arc);
    }
    stroke(faint, theme.lines[tone], 1 / context.getTransform().a, FAINT);
    stroke(arcs, theme.halo, width + 2);
    stroke(roads, theme.halo, width + 3);
    stroke(dashes, theme.lines[tone], width);
    stroke(roads, theme.lines[tone], width + 0.6);
    stroke(heads, theme.halo, 2);
    context.fillStyle = theme.lines[tone];
    context.fill(heads);
  }
}

function arcOf({ from, to, isRoad }: MarkedLine, display: DisplayList): Arc {
  const [start, end] = [onScreen(display, from), onScreen(display, to)];
  const [[x0, y0], [x1, y1], bow] = [start, end, isRoad ? 0 : BOW];
  return [start, [(x0 + x1) / 2 + bow * (y1 - y0), (y0 + y1) / 2 - bow * (x1 - x0)], end];
}

function trace(path: Path2D, [start, control, end]: Arc): void {
  path.moveTo(...start);
  path.quadraticCurveTo(...control, ...end);
}

/** Halfway, or on a long line near its start, where it is in view with the selected place. */
function traceHead(
  path: Path2D,
  [start, control, end]: Arc,
  direction: MarkedLine["direction"],
  size: number,
): void {
  const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
  if (!direction || direction === "both" || length < 3 * size) return;
  const t = Math.min(0.5, FURTHEST_HEAD / length);
  const [x, y] = [0, 1].map(
    (axis) => (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * end[axis],
  );
  const way = [0, 1].map((axis) => (1 - t) * (control[axis] - start[axis]) + t * (end[axis] - control[axis]));
  const [dx, dy] = way.map((part) => ((direction === "out" ? size : -size) * part) / Math.hypot(...way) / 2);
  path.moveTo(x + dx, y + dy);
  path.lineTo(x - dx - dy, y - dy + dx);
  path.lineTo(x - dx + dy, y - dy - dx);
  path.closePath();
}
