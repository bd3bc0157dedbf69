import type { Marks } from "../marks";
import type { Composer } from "../picture";
import { meets } from "../scene";
import { isHidden } from "../styling";
import { carriers } from "./circuit";
import { boxOf, memoised, type NestedScene } from "./nesting";
import { AT_REST, panesOf } from "./panes";

export function frameComposer(scene: NestedScene): Composer {
  const panes = panesOf(scene).map((pane) => ({ pane, pose: AT_REST }));
  const wiresOf = memoised(({ wires = [], lines }: Marks) => [
    ...wires,
    ...lines.flatMap((line) => carriers(scene.nesting, line)),
  ]);
  const compose: Composer = (camera, styling, marks, ties) => {
    const screen = camera.bounds();
    return {
      scene,
      camera,
      styling,
      panes,
      wires: wiresOf(marks),
      lines: marks.lines,
      chief: marks.chief,
      dots: panes
        .flatMap(({ pane }) => (meets(pane.reach, screen) ? pane.places : []))
        .filter((place) => !isHidden(styling, place) && meets(boxOf(scene.places, place), screen)),
      roads: [],
      ties: [],
      banners: [],
      labels: [],
      callouts: [],
      seenBy: (other) => compose(other, styling, marks, ties),
    };
  };
  return compose;
}
