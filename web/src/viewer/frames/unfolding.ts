import type { NestedScene } from "./nesting";
import { AT_REST, type Pane, panesOf, type Pose, type PosedPane } from "./panes";

const MILLISECONDS = 320;
/** The size at which a frame leaves its node. */
const SEED_SCALE = 0.05;

/** Plays from now on: frames that open grow from their nodes, those that close shrink into them, and the rest slide. */
export class Unfolding {
  readonly #start = performance.now();
  readonly #moves: readonly { pane: Pane; from: Pose; to: Pose }[];

  /** `shift` is how far the camera jumps at the start, which the old picture must follow. */
  constructor(before: NestedScene, after: NestedScene, shift: { x: number; y: number }) {
    const gone = new Map(panesOf(before).map((pane) => [pane.frame.id, pane]));
    const staying = panesOf(after).map((pane) => {
      const old = gone.get(pane.frame.id)?.frame.box;
      gone.delete(pane.frame.id);
      const [left, top] = pane.frame.box;
      const from = old ? { ...AT_REST, x: old[0] - left, y: old[1] - top } : foldedIn(before, pane);
      return { pane, from: { ...from, x: from.x + shift.x, y: from.y + shift.y }, to: AT_REST };
    });
    const leaving = [...gone.values()].map((pane) => {
      return { pane, from: { ...AT_REST, ...shift }, to: foldedIn(after, pane) };
    });
    this.#moves = [...staying, ...leaving];
  }

  /** Nothing, once it is over. */
  get panes(): PosedPane[] | undefined {
    const left = 1 - (performance.now() - this.#start) / MILLISECONDS;
    if (left <= 0) return undefined;
    return this.#moves.map(({ pane, from, to }) => {
      const now = (key: keyof Pose) => to[key] + (from[key] - to[key]) * left ** 2;
      return { pane, pose: { x: now("x"), y: now("y"), scale: now("scale"), opacity: now("opacity") } };
    });
  }
}

/** On the spot that the pane's group has in a scene where it is closed. */
function foldedIn({ places }: NestedScene, { frame: { group = 0, box } }: Pane): Pose {
  return {
    x: places.x[group] - (SEED_SCALE * (box[0] + box[2])) / 2,
    y: places.y[group] - (SEED_SCALE * (box[1] + box[3])) / 2,
    scale: SEED_SCALE,
    opacity: 0,
  };
}
