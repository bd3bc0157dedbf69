import { levelsShown } from "../levels";
import type { Scene } from "../scene";
import { indexBands } from "../spatial";
import type { Theme } from "../theme";
import type { Painter } from "./painter";

const RADIUS = 2;

/** Marks the places whose roads show and whose labels do not yet. */
export function dotPainter(scene: Scene, theme: Theme): Painter {
  const { x, y, reveal, level: levels } = scene.places;
  const search = indexBands(
    levels.length,
    (place) => levels[place],
    (place) => [x[place], y[place], x[place], y[place]],
  );

  return (context, camera) => {
    const dots = new Path2D();
    for (const { level, opacity } of levelsShown(scene, camera.scale)) {
      if (opacity < 1) continue;
      for (const place of search(level, camera.bounds(RADIUS))) {
        if (camera.scale >= reveal[place]) continue;
        const [centreX, centreY] = [camera.screenX(x[place]), camera.screenY(y[place])];
        dots.moveTo(centreX + RADIUS, centreY);
        dots.arc(centreX, centreY, RADIUS, 0, 2 * Math.PI);
      }
    }
    context.fillStyle = theme.dot.fill;
    context.fill(dots);
    context.strokeStyle = theme.dot.casing;
    context.lineWidth = 0.9;
    context.stroke(dots);
  };
}
