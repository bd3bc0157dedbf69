import { type Rank, rankOf } from "../levels";
import { isHidden } from "../styling";
import { onScreen, type Painter } from "./painter";

/** In pixels: from afar, and at scale 1 and closer. */
const WIDTHS: Record<Rank, { least: number; most: number }> = {
  major: { least: 1.8, most: 5 },
  middle: { least: 1.2, most: 3.2 },
  minor: { least: 1, most: 1.9 },
};
const CASING = 0.6;
/** The opacity of a road to a place that is filtered out. */
const FAINT = 0.2;

export const paintRoads: Painter = (context, picture, theme) => {
  const { scene, camera, styling } = picture;
  const layers = picture.roads.flatMap(({ level, opacity, roads }) => {
    const rank = rankOf(level, scene.levelReveals.length);
    const { least, most } = WIDTHS[rank];
    const width = Math.max(most * Math.sqrt(Math.min(camera.scale, 1)), least);
    const [faint, full] = [FAINT, 1].map((share) => {
      return { path: new Path2D(), width, opacity: opacity * share, colours: theme.roads[rank] };
    });
    for (const road of roads) {
      const [from, to] = [scene.roads.source[road], scene.roads.target[road]];
      const { path } = isHidden(styling, from) || isHidden(styling, to) ? faint : full;
      path.moveTo(...onScreen(picture, from));
      path.lineTo(...onScreen(picture, to));
    }
    return [faint, full];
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
