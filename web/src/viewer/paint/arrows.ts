// Arrowheads, and the lines that stop within them.
import heads from "../../../../crates/netatlas-model/assets/heads.json";
import type { Context } from "./canvas";
import { type Pixel, pixelsOf, traceLine } from "../display/courses";
import type { DisplayList } from "../display/display-list";
import { labelAt, miniatureBox, miniatureZoom } from "../display/labels-due";
import { reach, shapeOf } from "../look/plate-shapes";
import type { Box } from "../scene";
import { courseOf, type Shapes } from "../display/shapes-due";
import type { Brush } from "../look/style";
import type { Theme } from "../look/theme";
import { measurer, placeBrushes } from "./painter";

/** The bits of a layer's `arrows` for a head at the start, and for its being hollow. Those of the end are the next. */
const [HEAD, HOLLOW] = [0b001, 0b100];

/** crates/netatlas-model/src/map/head.rs says what is in the asset. */
function headAt({ layer }: Shapes, row: number, end: number): (typeof heads)[number] | undefined {
  const bits = layer.arrows[row];
  return bits & (HEAD << end) ? heads[(bits >> (4 + 4 * end)) & 0b1111] : undefined;
}

/** Finds the box that each place has on screen, around its own position. */
export function plateBoxes({ scene, camera, labels, callouts }: DisplayList): (place: number) => Box {
  const labelled = new Set([...labels, ...callouts].map(({ place }) => place));
  return (place) =>
    labelled.has(place) ? labelAt(scene.places, place, camera).box : miniatureBox(scene, place, camera);
}

/** Heads and dashes grow more slowly than their line. */
export function growthOf({ batch }: Shapes): number {
  return Math.sqrt(Math.max(batch.breadth ?? 1, 1));
}

export class Arrows {
  readonly #boxOf: (place: number) => Box;
  readonly #plateOf: (place: number) => Brush;

  constructor(
    private readonly display: DisplayList,
    theme: Theme,
  ) {
    [this.#boxOf, this.#plateOf] = [plateBoxes(display), placeBrushes(display, theme)];
  }

  /** The lines, each up to its heads. */
  shafts(shapes: Shapes, brush: Brush): Path2D {
    const [{ layer, rows }, path] = [shapes, new Path2D()];
    const [length, gap] = this.#sizes(shapes, brush);
    for (const row of rows) {
      let line = this.#line(shapes, row);
      for (const end of [1, 0]) {
        const place = (end ? layer.target : layer.source)[row];
        const head = headAt(shapes, row, end);
        if (head) line = this.#cut(line, place, gap + head.shaft * length) ?? line;
        line.reverse();
      }
      traceLine(path, line);
    }
    return path;
  }

  /** A head at each end of a line that has one. */
  paint(context: Context, shapes: Shapes, brush: Brush): void {
    const [{ layer, rows }, { spread = 0, fill = "", hollow = "" }] = [shapes, brush];
    const [length, gap] = this.#sizes(shapes, brush);
    [context.strokeStyle, context.lineWidth] = [fill, miniatureZoom(this.display.scene, this.display.camera)];
    const paintHead = (row: number, end: number) => {
      const line = end ? this.#line(shapes, row) : this.#line(shapes, row).reverse();
      const stop = (before: number) =>
        this.#cut(line, (end ? layer.target : layer.source)[row], before)?.at(-1);
      const [from, to] = brush.isAtPlates ? [stop(gap + length), stop(gap)] : line.slice(-2);
      if (!from || !to) return;
      const distance = Math.hypot(to[0] - from[0], to[1] - from[1]);
      const [dx, dy] = [(to[0] - from[0]) / distance, (to[1] - from[1]) / distance];
      const inset = brush.isHalfway ? (distance - length) / 2 : brush.isAtPlates ? 0 : gap;
      if (brush.isHalfway && (layer.arrows[row] & (HEAD << (1 - end)) || inset < gap)) return;
      const [x, y] = [to[0] - dx * inset, to[1] - dy * inset];
      const isHollow = layer.arrows[row] & (HOLLOW << end);
      context.fillStyle = isHollow ? hollow : fill;
      context.beginPath();
      for (const [back, aside] of headAt(shapes, row, end)?.corners ?? [])
        context.lineTo(
          x - (dx * back + dy * aside * spread) * length,
          y - (dy * back - dx * aside * spread) * length,
        );
      context.closePath();
      context.fill();
      if (isHollow) context.stroke();
    };
    for (const row of rows)
      for (const end of [0, 1]) if (layer.arrows[row] & (HEAD << end)) paintHead(row, end);
  }

  /** The length of a head, and the gap before it. */
  #sizes(shapes: Shapes, { length, gap }: Brush): number[] {
    const measure = measurer(this.display);
    return [measure(length) * growthOf(shapes), measure(gap)];
  }

  #line({ layer }: Shapes, row: number): Pixel[] {
    return pixelsOf(courseOf(layer, this.display.scene.places, row), this.display.camera);
  }

  /** A line that ends in the middle of a place, up to `gap` before its plate, if it gets that far from it. */
  #cut(line: readonly Pixel[], place: number, gap: number): Pixel[] | undefined {
    const [left, top, right, bottom] = this.#boxOf(place);
    const shape = shapeOf(this.display.scene.places, place, this.#plateOf(place).corner);
    const isBeyond = ([x, y]: Pixel) => {
      const [dx, dy] = [x - (left + right) / 2, y - (top + bottom) / 2];
      const distance = Math.hypot(dx, dy);
      return (
        distance >=
        gap + reach(shape, [(right - left) / 2, (bottom - top) / 2], [dx / distance, dy / distance])
      );
    };
    const last = line.findLastIndex(isBeyond);
    if (last < 0 || last === line.length - 1) return undefined;
    let [outside, inside] = [line[last], line[last + 1]];
    while (Math.hypot(outside[0] - inside[0], outside[1] - inside[1]) > 0.1) {
      const middle: Pixel = [(outside[0] + inside[0]) / 2, (outside[1] + inside[1]) / 2];
      if (isBeyond(middle)) outside = middle;
      else inside = middle;
    }
    return [...line.slice(0, last + 1), outside];
  }
}
