import { bannersDue } from "../display/banners-due";
import { Camera } from "../view/camera";
import type { Composer, DisplayList, Part } from "../display/display-list";
import { DISC_MARGIN, discsAmong } from "../display/dots-due";
import { type Marks, NO_MARKS } from "../marks";
import { type Batch, meets } from "../scene";
import { shapesDue } from "../display/shapes-due";
import { isHidden } from "../look/styling";
import { carriers } from "./circuit";
import { boxOf, memoised, type NestedScene } from "./nesting";
import { panesOf, type PosedPane } from "./panes";

/** How far a badge or a ring reaches beyond its node, in the map's units. */
const MARGIN = 6;

export function frameComposer(scene: NestedScene): Composer {
  const wiresOf = memoised(({ wires = [], lines }: Marks) => [
    ...wires,
    ...lines.flatMap((line) => carriers(scene.nesting, line)),
  ]);
  const compose: Composer = (camera, styling, marks, ties) => {
    const within = (margin: number) => {
      const screen = camera.bounds(margin * camera.scale);
      return panesOf(scene)
        .flatMap((pane) => (meets(pane.reach, screen) ? pane.places : []))
        .filter((place) => meets(boxOf(scene.places, place), screen));
    };
    const places = within(MARGIN);
    return {
      scene,
      camera,
      styling,
      shapes: shapesDue(scene, camera),
      wires: wiresOf(marks),
      lines: marks.lines,
      chief: marks.chief,
      dots: places.filter((place) => !isHidden(scene, place)),
      discs: discsAmong(scene, () => within(DISC_MARGIN)),
      filtered: places.filter((place) => isHidden(scene, place)),
      banners: bannersDue(scene, camera),
      ties: [],
      labels: [],
      callouts: [],
      seenBy: (other) => compose(other, styling, marks, ties),
    };
  };
  return compose;
}

/** What a pane shows in its pose. One that is closing belongs to the scene before, and has no marks. */
export function partOf(whole: DisplayList, { pane, pose }: PosedPane): Part {
  const { x, y, scale, width, height } = whole.camera;
  const view = { x: (x - pose.x) / pose.scale, y: (y - pose.y) / pose.scale, scale: scale * pose.scale };
  const camera = new Camera(view, width, height);
  const { scene, frame } = pane;
  const all =
    scene === whole.scene ? whole.seenBy(camera) : frameComposer(scene)(camera, whole.styling, NO_MARKS, []);
  const index = scene.nesting.frames.indexOf(frame);
  const isOwn = ({ batch }: { batch: Batch }) => batch.frame === index;
  const isMember = (place: number) => scene.nesting.members[place].frame === index;
  const display: DisplayList = {
    ...all,
    shapes: (layer) => all.shapes(layer).filter(isOwn),
    banners: all.banners.filter(isOwn),
    dots: all.dots.filter(isMember),
    discs: all.discs.filter(isMember),
    filtered: all.filtered.filter(isMember),
  };
  return { title: frame.title, display, opacity: pose.opacity };
}
