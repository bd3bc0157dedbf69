import type { Context } from "../canvas";
import type { DisplayList } from "../display-list";
import { type Batch, batchOf } from "../scene";
import { type Brush, brushOf, lookOf, pixels, type Rule } from "../style";
import { isHidden, swatchOf } from "../styling";
import type { Theme } from "../theme";

/** Carries out one rule of the style. It may leave the context in any state. */
export type Painter = (context: Context, display: DisplayList, theme: Theme, rule: Rule) => void;

/** For the areas, lines or texts of a batch. */
export function batchBrush(
  { batch, tags = batch.tags }: { batch: Batch; tags?: readonly string[] },
  { styling: { colours } }: DisplayList,
  theme: Theme,
  rule: Rule,
): Brush {
  const swatch = colours && batch.place !== undefined ? swatchOf(colours, batch.place) : batch.swatch;
  return brushOf([rule.paint], colours ? [...tags, "coloured"] : tags, swatch, theme);
}

/** Finds the brush of each place's label, drawn at `zoom` times its full size. */
export function placeBrushes(
  { scene, styling, chief }: DisplayList,
  theme: Theme,
  rule?: Rule,
  zoom = 1,
): (place: number) => Brush {
  const [{ places }, paint] = [scene, lookOf(scene).places];
  const known = new Map<number, Brush>();
  return (place) => {
    const { colours } = styling;
    const states = {
      coloured: colours !== undefined,
      chief: chief.includes(place),
      illegible: places.fontSize[place] * zoom < (paint.leastFontSize ?? 0),
      filtered: isHidden(styling, place),
    };
    const state = Number(states.chief) + 2 * Number(states.illegible) + 4 * Number(states.filtered);
    const key = places.batch[place] + 256 * ((colours?.ofPlace[place] ?? 0) + 256 * state);
    let brush = known.get(key);
    if (!brush) {
      const { tags = [], swatch = "" } = batchOf(places, place) ?? {};
      const all = [...tags, ...Object.entries(states).flatMap(([tag, holds]) => (holds ? tag : []))];
      brush = brushOf([paint, rule?.paint], all, colours ? swatchOf(colours, place) : swatch, theme);
      known.set(key, brush);
    }
    return brush;
  };
}

/** Gives a size of the style in the pixels of a display. */
export function measurer({ scene, camera }: DisplayList): (size: Brush["width"]) => number {
  return (size) => pixels(size, scene, camera.scale);
}
