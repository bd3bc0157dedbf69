import { Camera, fit, type Insets, type View } from "../view/camera";
import type { Box } from "../scene";
import { boxOf, type NestedScene } from "./nesting";
import { panesOf } from "./panes";

/** How far the view may zoom out: to hold the pivot still, and to show all. */
const LEAST_SCALE = { steady: 0.7, whole: 0.4 };

/** Clear of the page's bars and buttons, in pixels. */
const MARGIN: Insets = { left: 24, top: 70, right: 70, bottom: 96 };

/** A map that fills less than this share of the screen's width or height is a strip. */
const STRIP = 1 / 3;
/** The scale below which text is hard to read, and the one at which a strip opens instead. */
const READING_SCALE = { least: 0.6, easy: 1 };

/** The view that a map opens on. A strip cannot be read as a `whole`, so it opens on its outermost frame. */
export function firstView(scene: NestedScene, whole: Camera): View {
  const [left, top, right, bottom] = scene.frame;
  const room = [whole.width - MARGIN.left - MARGIN.right, whole.height - MARGIN.top - MARGIN.bottom];
  const across = Math.max(room[0] / (right - left), room[1] / (bottom - top));
  const scale = Math.min(across, READING_SCALE.easy);
  const isStrip = whole.scale < across * STRIP;
  if (!isStrip || whole.scale >= READING_SCALE.least || scale < READING_SCALE.least) return whole;
  const [{ reach }] = panesOf(scene);
  const [x, y] = [whole.x, whole.y].map((middle, axis) => {
    const half = room[axis] / scale / 2;
    const [first, last] = [scene.frame[axis] + half, scene.frame[axis + 2] - half];
    // If not all of the frame fits, its start matters most.
    const wanted = Math.min((reach[axis] + reach[axis + 2]) / 2, reach[axis] + half);
    return first > last ? middle : Math.min(Math.max(wanted, first), last);
  });
  return { x, y, scale };
}

/** When groups open or close: the view in which the `pivot` has not moved, and one that shows its frame too. */
export function viewsAfter(
  before: NestedScene,
  after: NestedScene,
  pivot: number | undefined,
  camera: Camera,
  covered: Insets,
): { from: View; to: View } {
  if (pivot === undefined) return { from: camera, to: camera };
  const [x, y] = (["x", "y"] as const).map(
    (axis) => camera[axis] + after.places[axis][pivot] - before.places[axis][pivot],
  );
  const { scale, width, height } = camera;
  const from = new Camera({ x, y, scale }, width, height);
  const { opens } = after.nesting.members[pivot];
  if (opens === undefined) return { from, to: from };
  const inset = (side: keyof Insets) => Math.max(MARGIN[side], covered[side] + MARGIN.left);
  const room: Box = [inset("left"), inset("top"), width - inset("right"), height - inset("bottom")];
  return { from, to: viewShowing(panesOf(after)[opens].reach, boxOf(after.places, pivot), from, room) };
}

/**
 * The nearest view that has `box` within `room` on screen. It zooms out about the `pivot`, which so stays
 * where it is, and pans only where that would make text too small.
 */
function viewShowing(box: Box, pivot: Box, camera: Camera, room: Box): View {
  const all = box.map((side, index) => (index < 2 ? Math.min : Math.max)(side, pivot[index])) as Box;
  const centre = [(pivot[0] + pivot[2]) / 2, (pivot[1] + pivot[3]) / 2];
  const spot = [camera.screenX(centre[0]), camera.screenY(centre[1])];
  const steady = all.map((side, index) => (room[index] - spot[index % 2]) / (side - centre[index % 2]));
  const scale = Math.min(
    camera.scale,
    Math.max(Math.min(...steady), LEAST_SCALE.steady),
    Math.max(fit(all, room[2] - room[0], room[3] - room[1]).scale, LEAST_SCALE.whole),
  );
  const [x, y] = [camera.width, camera.height].map((length, axis) => {
    const lineUp = (from: Box, side: number) => room[side] - (from[side] - centre[axis]) * scale;
    // If not all fits, the start of the box matters most.
    const settled = Math.max(Math.min(spot[axis], lineUp(box, axis + 2)), lineUp(box, axis));
    return centre[axis] + (length / 2 - settled) / scale;
  });
  return { x, y, scale };
}
