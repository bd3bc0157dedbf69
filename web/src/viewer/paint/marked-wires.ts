// What is selected or pointed at on a compound map.
import type { Context } from "./canvas";
import type { DisplayList } from "../display/display-list";
import { boxOf, portName, standIn } from "../frames/nesting";
import { PORT } from "../frames/panes";
import type { Target } from "../marks";
import { type Box, labelText } from "../scene";
import type { Shapes } from "../display/shapes-due";
import { appliesAt, lookOf } from "../look/style";
import type { Theme } from "../look/theme";
import type { Painter } from "./painter";
import { paintAreas, paintArrows, paintLines } from "./shapes";
import { LEGIBLE_FONT_SIZE, paintTip } from "./tip";

/** Between a node and its ring, in the map's units. */
const AIR = 2.5;
const PAINTERS: Partial<Record<string, Painter>> = {
  areas: paintAreas,
  lines: paintLines,
  arrows: paintArrows,
};

/** The wires of a selection or a route. */
export const paintMarkedWires: Painter = (context, display, theme) => {
  lightWires(context, display.wires, display, theme);
};

/** A broad ring around what is selected, and a thin one around the places that it reaches. */
export const paintRings: Painter = (context, display, theme) => {
  ring(context, display.chief, 4, display, theme);
  const ends = display.lines.flatMap(({ from, to }) => [from, to]);
  ring(context, ends, 1.5, display, theme);
};

/** Follows a wire or a port, or rings a place and the frame that it has opened. Names what is not legible. */
export function paintFrameHover(context: Context, target: Target, display: DisplayList, theme: Theme): void {
  const { scene, camera } = display;
  const { nesting } = scene;
  if (!nesting || !("place" in target || "wires" in target)) return;
  const tip = (text: string, [left, top, right]: Box, isBelow = false) =>
    paintTip(context, text, [camera.screenX((left + right) / 2), camera.screenY(top)], theme, isBelow);
  if ("wires" in target) {
    lightWires(context, target.followed ?? target.wires, display, theme);
    const port = target.port === undefined ? undefined : nesting.ports[target.port];
    // An output is at the bottom of its node, whose name must stay clear.
    const y = port && port.y + (port.output ? PORT.side : -PORT.side) / 2;
    if (port && y !== undefined) tip(portName(port), [port.x, y, port.x, y], port.output);
    return;
  }
  const place = standIn(nesting, target.place);
  light(context, display, theme, {
    connectors: (connector) => nesting.connectors[connector].place === place,
    frames: (frame) => frame === nesting.members[place].opens,
  });
  ring(context, [place], 1.5, display, theme);
  if (scene.places.fontSize[place] * camera.scale < LEGIBLE_FONT_SIZE)
    tip(labelText(scene.places, place), boxOf(scene.places, place));
}

function ring(
  context: Context,
  places: readonly number[],
  width: number,
  display: DisplayList,
  theme: Theme,
): void {
  const { scene, camera, dots, filtered } = display;
  const { nesting } = scene;
  if (!nesting || places.length === 0) return;
  const ringed = new Set(places.map((place) => standIn(nesting, place)));
  const { x, y, width: across, height: down } = scene.places;
  const corner = ((lookOf(scene).places.corner ?? 0) + AIR) * camera.scale;
  [context.strokeStyle, context.lineWidth] = [theme.lines.route, width * Math.max(camera.scale, 1)];
  for (const place of [...dots, ...filtered].filter((place) => ringed.has(place))) {
    const [wide, high] = [across[place], down[place]].map((side) => (side + 2 * AIR) * camera.scale);
    const [left, top] = camera.boxAround(x[place], y[place], wide, high);
    context.beginPath();
    context.roundRect(left, top, wide, high, corner);
    context.stroke();
  }
}

/** With their ports, and the connectors by which they get from frame to frame. */
function lightWires(context: Context, wires: readonly number[], display: DisplayList, theme: Theme): void {
  const { nesting } = display.scene;
  if (!nesting || wires.length === 0) return;
  const [lit, litPorts] = [new Set(wires), new Set(wires.flatMap((wire) => nesting.wires[wire].ports))];
  const entered = nesting.ports.filter(({ inner }, port) => {
    return inner !== undefined && litPorts.has(port) && litPorts.has(inner);
  });
  const groups = new Set(entered.map(({ place }) => place));
  light(context, display, theme, {
    connectors: (connector) => groups.has(nesting.connectors[connector].place),
    wires: (wire) => lit.has(wire),
    ports: (port) => litPorts.has(port),
  });
}

/** Paints some features of some layers again, with the tag `lit`. They are chosen by their indexes in the nesting. */
function light(
  context: Context,
  display: DisplayList,
  theme: Theme,
  chosen: Partial<Record<string, (index: number) => boolean>>,
): void {
  for (const rule of lookOf(display.scene).terrain) {
    const isLit = chosen[rule.layer ?? ""];
    if (!isLit || !appliesAt(rule, display.camera.scale)) continue;
    const lit = (shapes: Shapes) => {
      const { hasAreas, id } = shapes.layer;
      return shapes.tagged(
        "lit",
        shapes.rows.filter((row) => isLit(hasAreas ? id[row] : row)),
      );
    };
    context.save();
    PAINTERS[rule.draw]?.(
      context,
      { ...display, shapes: (layer) => display.shapes(layer).map(lit) },
      theme,
      rule,
    );
    context.restore();
  }
}
