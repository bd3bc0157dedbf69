import type { Port } from "../../../generated/netatlas";
import type { Context } from "../canvas";
import { labelFont } from "../font";
import { boxOf, isNested, memoised, type Nesting, standIn } from "../frames/nesting";
import { type Pane, PORT } from "../frames/panes";
import type { Target } from "../marks";
import type { Picture } from "../picture";
import { type Box, labelText } from "../scene";
import type { Theme } from "../theme";
import { CORNER, inPanes, LEAST_FONT_SIZE, lineWidth, strokeConnectors, traceBox } from "./frames";
import type { Painter } from "./painter";
import { LEGIBLE_FONT_SIZE, paintTip } from "./tip";

/** In the map's units. */
const BEND = 8;
const ARROW = { length: 6.5, halfWidth: 2.8 };
/** From further away, ports would only blur the nodes. Undefined ones show all the same, in so many pixels. */
const PORT_SCALE = 0.25;
const LEAST_UNDEFINED_SIDE = 5;

interface Tracing {
  readonly lines: Path2D;
  readonly heads: Path2D;
}

const tracingOf = memoised(({ scene, wires }: Pane) => trace(scene.nesting, wires));

export const paintWires: Painter = (context, picture, theme) => {
  inPanes(context, picture, (pane, scale) => {
    paintTracing(context, tracingOf(pane), theme.poster.edge, lineWidth(0.9, scale));
  });
};

export const paintPorts: Painter = (context, picture, theme) => {
  context.font = labelFont(PORT.fontSize);
  [context.textAlign, context.textBaseline, context.direction] = ["center", "middle", "ltr"];
  inPanes(context, picture, (pane, scale) => {
    const ports = pane.ports.map((port) => pane.scene.nesting.ports[port]);
    if (scale >= PORT_SCALE) paintSquares(context, ports, theme.plate, theme.poster.edge);
    const undefinedPorts = ports.filter((port) => port.undefined);
    const red = theme.frames.undefinedPort;
    paintSquares(context, undefinedPorts, red, red, Math.max(PORT.side, LEAST_UNDEFINED_SIDE / scale));
    if (PORT.fontSize * scale < LEAST_FONT_SIZE) return;
    [context.fillStyle, context.strokeStyle, context.lineWidth] = [
      theme.labels.minor,
      theme.frames.ground,
      3,
    ];
    for (const { label, x, y, output } of ports.filter(({ on_frame }) => on_frame)) {
      const middle = y + (output ? PORT.labelOffset : -PORT.labelOffset);
      context.strokeText(label, x, middle);
      context.fillText(label, x, middle);
    }
  });
  context.textBaseline = "alphabetic";
};

/** The wires of a selection or a route. */
export const paintMarkedWires: Painter = (context, picture, theme) => {
  light(context, picture.wires, picture, theme);
};

/** A broad ring around what is selected, and a thin one around the places that it reaches. */
export const paintRings: Painter = (context, picture, theme) => {
  ring(context, picture.chief, 4, picture, theme);
  const ends = picture.lines.flatMap(({ from, to }) => [from, to]);
  ring(context, ends, 1.5, picture, theme);
};

/** Follows a wire or a port, or rings a place and the frame that it has opened. Names what is not legible. */
export function paintFrameHover(context: Context, target: Target, picture: Picture, theme: Theme): void {
  const { scene, camera } = picture;
  if (!isNested(scene) || "road" in target) return;
  const tip = (text: string, [left, top, right]: Box) =>
    paintTip(context, text, [camera.screenX((left + right) / 2), camera.screenY(top)], theme);
  if ("wires" in target) {
    light(context, target.followed ?? target.wires, picture, theme);
    const port = target.port === undefined ? undefined : scene.nesting.ports[target.port];
    if (port) tip(portName(port), [port.x, port.y - PORT.side / 2, port.x, port.y]);
    return;
  }
  const place = standIn(scene.nesting, target.place);
  const { frames, members } = scene.nesting;
  const opened = members[place].opens;
  strokeConnectors(context, picture, 2.2, (link) => (link.place === place ? theme.lines.route : undefined));
  inPanes(context, picture, ({ frame }, scale) => {
    if (opened === undefined || frame !== frames[opened]) return;
    [context.strokeStyle, context.lineWidth] = [theme.lines.route, Math.max(1.5, 1.5 / scale)];
    traceBox(context, frame.box, CORNER.frame);
    context.stroke();
  });
  ring(context, [place], 1.5, picture, theme);
  if (scene.places.fontSize[place] * camera.scale < LEGIBLE_FONT_SIZE)
    tip(labelText(scene.places, place), boxOf(scene.places, place));
}

export function portName({ label, id, output, undefined: isUndefined }: Port): string {
  const name = label || id || (output ? "Output" : "Input");
  return isUndefined ? `${name} (not defined)` : name;
}

function ring(
  context: Context,
  places: readonly number[],
  width: number,
  picture: Picture,
  theme: Theme,
): void {
  if (!isNested(picture.scene) || places.length === 0) return;
  const { nesting } = picture.scene;
  const ringed = new Set(places.map((place) => standIn(nesting, place)));
  inPanes(context, picture, (pane, scale) => {
    [context.strokeStyle, context.lineWidth] = [theme.lines.route, width / Math.min(scale, 1)];
    for (const place of pane.places.filter((place) => ringed.has(place))) {
      traceBox(context, boxOf(pane.scene.places, place), CORNER.node, 2.5);
      context.stroke();
    }
  });
}

/** With their ports, and the connectors by which they get from frame to frame. */
function light(context: Context, wires: readonly number[], picture: Picture, theme: Theme): void {
  const { nesting } = picture.scene;
  if (!nesting || wires.length === 0) return;
  const colour = theme.lines.route;
  const [lit, litPorts] = [new Set(wires), new Set(wires.flatMap((wire) => nesting.wires[wire].ports))];
  const entered = nesting.ports.filter(({ inner }, port) => {
    return inner !== undefined && litPorts.has(port) && litPorts.has(inner);
  });
  const groups = new Set(entered.map(({ place }) => place));
  strokeConnectors(context, picture, 2.2, ({ place }) => (groups.has(place) ? colour : undefined));
  inPanes(context, picture, (pane, scale) => {
    // A frame that is closing belongs to the scene before, whose wires had other numbers.
    if (pane.scene !== picture.scene) return;
    const own = pane.wires.filter((wire) => lit.has(wire));
    paintTracing(context, trace(nesting, own), colour, lineWidth(2.6, scale));
    const ports = pane.ports.filter((port) => litPorts.has(port)).map((port) => nesting.ports[port]);
    const definedPorts = ports.filter((port) => !port.undefined);
    paintSquares(context, definedPorts, colour, colour);
  });
}

function paintSquares(
  context: Context,
  ports: readonly Port[],
  fill: string,
  edge: string,
  side = PORT.side,
): void {
  [context.fillStyle, context.strokeStyle, context.lineWidth] = [fill, edge, 1];
  context.beginPath();
  for (const { x, y } of ports) context.rect(x - side / 2 + 0.5, y - side / 2 + 0.5, side - 1, side - 1);
  context.fill();
  context.stroke();
}

function paintTracing(context: Context, { lines, heads }: Tracing, colour: string, width: number): void {
  [context.strokeStyle, context.fillStyle, context.lineWidth] = [colour, colour, width];
  context.stroke(lines);
  context.fill(heads);
}

function trace(nesting: Nesting, wires: readonly number[]): Tracing {
  const [lines, heads] = [new Path2D(), new Path2D()];
  for (const { points, ports } of wires.map((wire) => nesting.wires[wire])) {
    lines.moveTo(...points[0]);
    for (let at = 1; at < points.length - 1; at++) {
      lines.lineTo(...towards(points[at], points[at - 1], BEND));
      lines.quadraticCurveTo(...points[at], ...towards(points[at], points[at + 1], BEND));
    }
    const [before, end] = points.slice(-2);
    const length = Math.hypot(end[0] - before[0], end[1] - before[1]) || 1;
    const [dx, dy] = [(end[0] - before[0]) / length, (end[1] - before[1]) / length];
    const inset = ports[1] === undefined ? 0 : PORT.side / 2;
    const back = (along: number, aside = 0) =>
      [end[0] - dx * (inset + along) - dy * aside, end[1] - dy * (inset + along) + dx * aside] as const;
    lines.lineTo(...back(nesting.isDirected ? 2 : 0));
    if (!nesting.isDirected) continue;
    heads.moveTo(...back(0));
    heads.lineTo(...back(ARROW.length, ARROW.halfWidth));
    heads.lineTo(...back(ARROW.length, -ARROW.halfWidth));
  }
  return { lines, heads };
}

/** So far from one point to another, but no more than half way. */
function towards([x, y]: number[], [toX, toY]: number[], distance: number): [number, number] {
  const share = Math.min(distance / Math.hypot(toX - x, toY - y), 0.5);
  return [x + (toX - x) * share, y + (toY - y) * share];
}
