import type { Camera } from "../view/camera";
import type { DisplayList } from "../display/display-list";
import type { Renderer } from "../renderer";

/** All that a frame depends on. */
export interface Moment {
  readonly renderer: Renderer;
  readonly display: DisplayList;
  readonly density: number;
  /** What tells two displays apart, beside their cameras. */
  readonly content: readonly unknown[];
}

export function momentOf(renderer: Renderer, display: DisplayList, density: number): Moment {
  const { styling, lines, chief, ties, wires, areas = [], flows = [], callouts } = display;
  const called = callouts.map(({ place }) => place).join();
  const marks = [lines, ties, chief, wires, areas, flows].map((list) => (list.length > 0 ? list : undefined));
  return { renderer, display, density, content: [styling, ...marks, called] };
}

export function changeBetween(last: Moment | undefined, { renderer, display, density, content }: Moment) {
  const isRefined = renderer !== last?.renderer && renderer.pieces !== undefined;
  const differs = (key: keyof Camera) =>
    last !== undefined && display.camera[key] !== last.display.camera[key];
  return {
    /** It shows something else. */
    isAltered:
      content.some((part, index) => part !== last?.content[index]) ||
      (renderer !== last?.renderer && !isRefined),
    /** It shows the same in more detail. */
    isRefined,
    isZooming: differs("scale"),
    isPanning: differs("x") || differs("y"),
    isResized: differs("width") || differs("height") || density !== last?.density,
  };
}

export function isSame(last: Moment | undefined, moment: Moment): boolean {
  return !Object.values(changeBetween(last, moment)).includes(true);
}
