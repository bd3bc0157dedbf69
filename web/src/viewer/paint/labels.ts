import type { Context } from "../canvas";
import { labelFont } from "../font";
import type { Label } from "../labels-due";
import { rankOf } from "../levels";
import type { Scene } from "../scene";
import type { Theme } from "../theme";

/** How far the halo reaches around the letters, in pixels. The core leaves room for it in the box. */
const HALO = 2;
/** How far the baseline lies below the middle of a line, in font sizes. */
const BASELINE = 0.35;

export function paintLabels(context: Context, labels: readonly Label[], scene: Scene, theme: Theme): void {
  const { fontSize, level } = scene.places;
  context.textAlign = "center";
  context.strokeStyle = theme.halo;
  context.lineWidth = 2 * HALO;

  // Changing the font is slow, so labels of one size go together.
  let size = 0;
  for (const { place, text, box } of labels.toSorted((a, b) => fontSize[a.place] - fontSize[b.place])) {
    if (fontSize[place] !== size) context.font = labelFont((size = fontSize[place]));
    context.fillStyle = theme.labels[rankOf(level[place], scene.levelReveals.length)];

    const [left, top, right, bottom] = box;
    const lines = text.split("\n");
    const step = size * scene.lineHeight;
    const x = (left + right) / 2;
    const y = (top + bottom - (lines.length - 1) * step) / 2 + size * BASELINE;
    const maxWidth = Math.max(right - left - 2 * HALO, 1);
    lines.forEach((line, index) => context.strokeText(line, x, y + index * step, maxWidth));
    lines.forEach((line, index) => context.fillText(line, x, y + index * step, maxWidth));
  }
}
