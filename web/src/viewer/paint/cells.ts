import type { Cells } from "../../../generated/netatlas";
import type { Painter } from "./painter";

const traced = new WeakMap<Cells, Path2D>();

/** The borders of the room that each place has to itself. */
export const paintCells: Painter = (context, { scene, camera, styling: { cells } }, theme) => {
  if (!cells) return;
  const path = traced.get(cells) ?? borders(cells);
  traced.set(cells, path);
  const scale = camera.scale * cells.step;
  context.save();
  context.translate(camera.screenX(scene.frame[0]), camera.screenY(scene.frame[1]));
  context.scale(scale, scale);
  [context.strokeStyle, context.lineWidth] = [theme.poster.cell, 1 / scale];
  context.stroke(path);
  context.restore();
};

/** By marching squares, which cuts the corners of the raster's stairs. In its steps. */
function borders({ columns, rows, owners }: Cells): Path2D {
  const path = new Path2D();
  for (let y = 1; y < rows; y++) {
    for (let x = 1; x < columns; x++) {
      const at = y * columns + x;
      const [a, b, c, d] = [owners[at - columns - 1], owners[at - columns], owners[at - 1], owners[at]];
      if (a === b && a === c && a === d) continue;
      const exits = [
        a !== b && [x, y - 0.5],
        c !== d && [x, y + 0.5],
        a !== c && [x - 0.5, y],
        b !== d && [x + 0.5, y],
      ].filter((exit) => exit !== false);
      const [hubX, hubY] = exits.length === 2 ? exits.splice(0, 1)[0] : [x, y];
      for (const [exitX, exitY] of exits) {
        path.moveTo(hubX, hubY);
        path.lineTo(exitX, exitY);
      }
    }
  }
  return path;
}
