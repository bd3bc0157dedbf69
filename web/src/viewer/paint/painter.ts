import type { Context } from "./canvas";
import type { DisplayList } from "../display/display-list";
import { type Batch, batchOf, placementOf } from "../scene";
import { type Brush, brushOf, lookOf, pixels, type Rule } from "../look/style";
import { STATES, swatchOf } from "../look/styling";
import type { Theme } from "../look/theme";

const GRADE_TAGS = ["", "first", "second", "third"];

/** Carries out one rule of the style. It may leave the context in any state. */
export type Painter = (context: Context, display: DisplayList, theme: Theme, rule: Rule) => void;

/** For the areas, lines or texts of a batch. */
export function batchBrush(
  { batch, tags = batch.tags }: { batch: Batch; tags?: readonly string[] },
  { scene: { colours } }: DisplayList,
  theme: Theme,
  rule: Rule,
): Brush {
  if (!colours?.isDense || tags.includes("shaded")) return brushOf([rule.paint], tags, batch.swatch, theme);
  const swatch = batch.place === undefined ? "" : swatchOf(colours, batch.place);
  return brushOf([rule.paint], [...tags, "coloured"], swatch || batch.swatch, theme);
}

/** Finds the brush of each place's label, drawn at `zoom` times its full size. */
export function placeBrushes(
  { scene, chief, camera, isCovered }: DisplayList,
  theme: Theme,
  rule?: Rule,
  zoom = 1,
): (place: number) => Brush {
  const [{ places, colours, sizes, states }, paint] = [scene, lookOf(scene).places];
  const known = new Map<number, Brush>();
  return (place) => {
    const [state, isChief] = [states?.[place] ?? 0, chief.includes(place)];
    const isIllegible =
      places.fontSize[place] * zoom < (paint.leastFontSize ?? 0) || (zoom < 1 && Boolean(isCovered?.(place)));
    const grade = placementOf(places, place, camera.scale)?.grade ?? 0;
    const flags = Number(isChief) + 2 * Number(isIllegible) + 4 * grade + 16 * state;
    const key = places.batch[place] + 256 * ((colours?.ofPlace[place] ?? 0) + 256 * flags);
    let brush = known.get(key);
    if (!brush) {
      const { tags = [], swatch = "" } = batchOf(places, place) ?? {};
      const own = swatchOf(colours, place);
      const more = [
        ...Object.entries({ coloured: own, sized: sizes, town: grade, [GRADE_TAGS[grade]]: grade }),
        ...Object.entries(STATES).map(([tag, bit]) => [tag, state & bit] as const),
        ...Object.entries({ chief: isChief, illegible: isIllegible }),
      ];
      const all = [...tags, ...more.flatMap(([tag, holds]) => (holds ? tag : []))];
      brush = brushOf([paint, rule?.paint], all, own || swatch, theme);
      known.set(key, brush);
    }
    return brush;
  };
}

/** Gives a size of the style in the pixels of a display. */
export function measurer({ scene, camera }: DisplayList): (size: Brush["width"]) => number {
  return (size) => pixels(size, scene, camera.scale);
}
