import { levelsShown, type Rank, rankOf } from "../levels";
import type { Scene } from "../scene";
import { indexBands } from "../spatial";
import type { Theme } from "../theme";
import type { Painter } from "./painter";

/** In pixels: from afar, and at scale 1 and closer. */
const WIDTHS: Record<Rank, { least: number; most: number }> = {
  major: { least: 1.8, most: 5 },
  middle: { least: 1.2, most: 3.2 },
  minor: { least: 1, most: 1.9 },
};
const CASING = 0.6;

export function roadPainter(scene: Scene, theme: Theme): Painter {
  const { x, y } = scene.places;
  const { source, target, level: levels } = scene.roads;
  const search = indexBands(
    levels.length,
    (road) => levels[road],
    (road) => {
      const [a, b] = [source[road], target[road]];
      return [Math.min(x[a], x[b]), Math.min(y[a], y[b]), Math.max(x[a], x[b]), Math.max(y[a], y[b])];
    },
  );

  return (context, camera) => {
    const layers = levelsShown(scene, camera.scale).map(({ level, opacity }) => {
      const rank = rankOf(level, scene.levelReveals.length);
      const { least, most } = WIDTHS[rank];
      const width = Math.max(most * Math.sqrt(Math.min(camera.scale, 1)), least);
      const path = new Path2D();
      for (const road of search(level, camera.bounds(most))) {
        path.moveTo(camera.screenX(x[source[road]]), camera.screenY(y[source[road]]));
        path.lineTo(camera.screenX(x[target[road]]), camera.screenY(y[target[road]]));
      }
      return { path, width, opacity, colours: theme.roads[rank] };
    });

    // All casings go first, so that roads flow into each other at junctions.
    for (const part of ["casing", "fill"] as const) {
      for (const { path, width, opacity, colours } of layers) {
        context.globalAlpha = opacity;
        context.strokeStyle = colours[part];
        context.lineWidth = part === "casing" ? width + 2 * CASING : width;
        context.stroke(path);
      }
    }
    context.globalAlpha = 1;
  };
}
