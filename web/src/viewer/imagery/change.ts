import type { Camera } from "../camera";
import type { DisplayList } from "../display-list";
import type { Renderer } from "../renderer";

/** All that a frame depends on. */
export interface Moment {
  readonly camera: Camera;
  readonly renderer: Renderer;
  readonly content: readonly unknown[];
}

export function momentOf(renderer: Renderer, display: DisplayList): Moment {
  const { camera, styling, lines, chief, ties, wires, areas = [], callouts } = display;
  const called = callouts.map(({ place }) => place).join();
  const marks = [lines, ties, chief, wires, areas].map((list) => (list.length > 0 ? list : undefined));
  return { camera, renderer, content: [styling, ...marks, called] };
}

export function changeBetween(last: Moment | undefined, { camera, renderer, content }: Moment) {
  const isRefined = renderer !== last?.renderer && renderer.pieces !== undefined;
  const differs = (key: keyof Camera) => last !== undefined && camera[key] !== last.camera[key];
  return {
    /** It shows something else. */
    isAltered:
      content.some((part, index) => part !== last?.content[index]) ||
      (renderer !== last?.renderer && !isRefined),
    /** It shows the same in more detail. */
    isRefined,
    isZooming: differs("scale"),
    isPanning: differs("x") || differs("y"),
    isResized: differs("width") || differs("height"),
  };
}
