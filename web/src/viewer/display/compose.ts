import { type Banner, bannersDue } from "./banners-due";
import type { Camera } from "../view/camera";
import { type Callout, callouts, carried } from "./callouts";
import type { Composer, DisplayList, Piece } from "./display-list";
import { DISC_MARGIN, discsAmong, dotsDue, miniaturesDue } from "./dots-due";
import { frameComposer } from "../frames/compose";
import { isNested } from "../frames/nesting";
import { labelsDue, LEGIBLE_SCALE, miniatureBox } from "./labels-due";
import { type Box, meets, type Scene } from "../scene";
import { indexLayers, shapesDue } from "./shapes-due";
import { lookOf } from "../look/style";
import { isHidden } from "../look/styling";
import { hidesTie } from "./tie-index";

/** Indexes a scene, to tell what each frame shows of it. */
export function composer(scene: Scene, pieces?: readonly Piece[]): Composer {
  indexLayers(scene);
  if (isNested(scene)) return frameComposer(scene);
  const { afar } = lookOf(scene);
  const hasMiniatures = afar !== "levels";
  const labels = labelsDue(scene.places);
  const dots = hasMiniatures ? miniaturesDue(scene) : dotsDue(scene);
  // Labels of full size would only cover miniatures that can be read.
  const isAllMiniature = ({ scale }: Camera) =>
    afar === "whole" || (hasMiniatures && scale >= LEGIBLE_SCALE && scale < 1);
  const compose = (
    ...[camera, styling, marks, ties, carriedOver]: [...Parameters<Composer>, Callout[]?]
  ): DisplayList => {
    const due = (isAllMiniature(camera) ? [] : labels(camera)).filter(({ place }) => !isHidden(scene, place));
    const names = bannersDue(scene, camera);
    const isName = ({ area }: Banner) => area !== undefined;
    const called =
      carriedOver ??
      (afar === "whole" ? [] : callouts(marks, scene.places, camera, due, names.filter(isName)));
    const calledPlaces = new Set(called.map(({ place }) => place));
    const isPlain = (place: number) => !calledPlaces.has(place) && !isHidden(scene, place);
    const isClear = ({ box }: { box: Box }) => !called.some((callout) => meets(callout.box, box, -1e-6));
    const shown = due.filter(
      (label) => isPlain(label.place) && isClear(label) && !hidesTie(label, ties, camera),
    );
    // They are many, and a frame that only copies the terrain needs none of them.
    const plainDots = once(() => {
      const labelled = new Set(shown.map(({ place }) => place));
      return dots(camera).filter((place) => isPlain(place) && !labelled.has(place));
    });
    const discs = once(() => discsAmong(scene, () => dots(camera, DISC_MARGIN)));
    const covers = once(() => [...shown, ...called, ...names.filter(isName)].map(({ box }) => box));
    const isCovered = (place: number) => {
      const own = miniatureBox(scene, place, camera);
      return covers().some((box) => meets(box, own));
    };
    return {
      scene,
      camera,
      styling,
      shapes: shapesDue(scene, camera, marks),
      pieces: pieces
        ?.filter(({ box }) => meets(box, camera.bounds()))
        .map(({ box, layers }) => ({
          box,
          shapes: shapesDue({ ...scene, layers }, camera, marks),
        })),
      lines: marks.lines,
      chief: marks.chief,
      areas: marks.areas,
      flows: marks.flows,
      ties,
      get discs() {
        return discs();
      },
      get dots() {
        return plainDots();
      },
      isCovered:
        afar === "miniatures" && camera.scale > LEGIBLE_SCALE / 2 && camera.scale < LEGIBLE_SCALE
          ? isCovered
          : undefined,
      filtered: [],
      banners: names.filter((name) => !isName(name) || isClear(name)),
      labels: shown,
      callouts: called,
      wires: [],
      withAreas: (areas) => compose(camera, styling, { ...marks, areas, flows: undefined }, ties, called),
      seenBy: (other) =>
        compose(
          other,
          styling,
          marks,
          ties,
          called.map((callout) => carried(callout, scene.places, camera, other)),
        ),
    };
  };
  return compose;
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
