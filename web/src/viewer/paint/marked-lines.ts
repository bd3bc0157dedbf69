import type { Context } from "./canvas";
import { distancesAlong, linesBetween, type Pixel, traceLine } from "../display/courses";
import { type Arc, hullOf, traceDashes } from "./dashes";
import { type DisplayList, onScreen } from "../display/display-list";
import type { MarkedLine } from "../marks";
import { boxAround } from "./outlines";
import { type Box, meets } from "../scene";
import type { Theme } from "../look/theme";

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
const ARC_PIECES = 25;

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
      if (line.isRoad) {
        const courses = linesBetween(display.scene, line.from, line.to, display.camera);
        for (const course of courses.filter((course) => meets(boxAround(course.flat()), area))) {
          traceLine(roads, course);
          // Lines side by side have their own heads.
          if (courses.length === 1) traceHead(heads, course, line.direction, HEAD + width);
        }
        continue;
      }
      const arc = arcOf(line, display);
      if (tone === "link") links++;
      if (!meets(hullOf(arc), area)) continue;
      if (links <= MOST_BOLD_LINKS) traceHead(heads, sampled(arc), line.direction, HEAD + width);
      if (links > MOST_BOLD_LINKS) trace(faint, arc);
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

function arcOf({ from, to }: MarkedLine, display: DisplayList): Arc {
  const [start, end] = [onScreen(display, from), onScreen(display, to)];
  const [[x0, y0], [x1, y1]] = [start, end];
  return [start, [(x0 + x1) / 2 + BOW * (y1 - y0), (y0 + y1) / 2 - BOW * (x1 - x0)], end];
}

function trace(path: Path2D, [start, control, end]: Arc): void {
  path.moveTo(...start);
  path.quadraticCurveTo(...control, ...end);
}

/** Most finely near its start, where a head stands. */
function sampled([start, control, end]: Arc): Pixel[] {
  return Array.from({ length: ARC_PIECES + 1 }, (_, piece) => {
    const t = (piece / ARC_PIECES) ** 2;
    const at = (axis: number) =>
      (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * end[axis];
    return [at(0), at(1)];
  });
}

/** Halfway, or on a long line near its start, where it is in view with the selected place. */
function traceHead(
  path: Path2D,
  line: readonly Pixel[],
  direction: MarkedLine["direction"],
  size: number,
): void {
  if (!direction || direction === "both") return;
  const distances = distancesAlong(line);
  const length = distances[line.length - 1];
  if (length < 3 * size) return;
  const station = Math.min(length / 2, FURTHEST_HEAD);
  const end = distances.findIndex((distance) => distance > station);
  const way = [0, 1].map(
    (axis) => (line[end][axis] - line[end - 1][axis]) / (distances[end] - distances[end - 1]),
  );
  const [x, y] = way.map((part, axis) => line[end][axis] - part * (distances[end] - station));
  const [dx, dy] = way.map((part) => ((direction === "out" ? size : -size) * part) / 2);
  path.moveTo(x + dx, y + dy);
  path.lineTo(x - dx - dy, y - dy + dx);
  path.lineTo(x - dx + dy, y - dy - dx);
  path.closePath();
}
