import type { DisplayList } from "../display/display-list";
import type { Target } from "../marks";
import { distanceFromOrigin, nearest } from "../input/nearest";
import { type Box, meets } from "../scene";
import { wiresAt } from "./circuit";
import { boxOf, type NestedScene } from "./nesting";
import { type Pane, panesOf, PORT, TITLE } from "./panes";

/** How near the pointer must come to a wire, in pixels. */
const REACH = 5;
/** From further away, ports and wires would only get in the way of the nodes. */
const WIRING_SCALE = 0.3;

/** What is at a point of the screen: a port before a node, then a frame's title, and then a wire. */
export function pickInFrames(
  scene: NestedScene,
  { camera, dots }: DisplayList,
  pixel: number[],
): Target | undefined {
  const { x, y } = camera.toMap(pixel[0], pixel[1]);
  const [point, reach] = [[x, y, x, y] satisfies Box, REACH / camera.scale];
  const pane = panesOf(scene).find((pane) => meets(pane.reach, point, reach));
  if (!pane) return undefined;
  const { nesting, places } = scene;
  const isNear = camera.scale >= WIRING_SCALE;

  const toPort = (port: number) => Math.hypot(nesting.ports[port].x - x, nesting.ports[port].y - y);
  const port = isNear ? nearest(pane.ports, toPort, 0.75 * PORT.side) : undefined;
  if (port !== undefined) return { port, wires: wiresAt(nesting, port) };

  const place = dots.find((place) => meets(boxOf(places, place), point, 1 / camera.scale));
  if (place !== undefined) return { place };
  const { group } = pane.frame;
  if (group !== undefined && meets(titleBox(pane), point)) return { place: group, isTitle: true };

  const toWire = (wire: number) => {
    const offsets = nesting.wires[wire].points.map((corner) => [corner[0] - x, corner[1] - y]);
    return Math.min(...offsets.slice(1).map((end, index) => distanceFromOrigin(offsets[index], end)));
  };
  const wire = isNear ? nearest(pane.wires, toWire, reach) : undefined;
  return wire === undefined ? undefined : { wires: [wire] };
}

function titleBox({ reach: [left, top, right] }: Pane): Box {
  return [left, top, Math.min(right, left + TITLE.mostWidth), top + TITLE.height];
}
