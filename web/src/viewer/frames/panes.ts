import type { Frame } from "../../../generated/netatlas";
import type { Box } from "../scene";
import { memoised, type NestedScene } from "./nesting";

/** A frame with all that moves with it. */
export interface Pane {
  readonly scene: NestedScene;
  readonly frame: Frame;
  /** Around its title and its ports' labels too. */
  readonly reach: Box;
  readonly places: number[];
  readonly ports: number[];
  readonly wires: number[];
}

/** A pane is drawn scaled about the map's origin, and then shifted. */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
  readonly opacity: number;
}

export interface PosedPane {
  readonly pane: Pane;
  readonly pose: Pose;
}

export const AT_REST: Pose = { x: 0, y: 0, scale: 1, opacity: 1 };

/** In the map's units, as the core leaves room for them. */
export const TITLE = { height: 18, mostWidth: 200 };
export const PORT = { side: 8, fontSize: 10 };

/** One for each frame, in their order. */
export const panesOf = memoised((scene: NestedScene): Pane[] => {
  const { frames, members, ports, wires } = scene.nesting;
  const panes = frames.map((frame): Pane => {
    const [left, , right, bottom] = frame.box;
    const reach: Box = [left, frame.title_y - TITLE.height / 2, right, bottom + 2 * PORT.fontSize];
    return { scene, frame, reach, places: [], ports: [], wires: [] };
  });
  const paneAt = (frame: number | undefined) => (frame === undefined ? undefined : panes[frame]);
  members.forEach(({ frame }, place) => paneAt(frame)?.places.push(place));
  ports.forEach(({ place, on_frame }, port) =>
    paneAt(members[place][on_frame ? "opens" : "frame"])?.ports.push(port),
  );
  wires.forEach(({ frame }, wire) => panes[frame].wires.push(wire));
  return panes;
});
