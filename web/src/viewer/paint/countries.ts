import type { Outlines } from "../outlines";
import type { Scene } from "../scene";
import type { Theme } from "../theme";
import type { GroundPainter } from "./painter";

/** In pixels. */
const ROUGH_STEP = 6;

export function countryPainter(scene: Scene, land: Outlines, theme: Theme): GroundPainter {
  const colourOf = (ring: number) => scene.regions[scene.land.region[ring]].colour % theme.countries.length;
  const [x0, y0, x1, y1] = scene.frame;
  const extent = Math.max(x1 - x0, y1 - y0);

  return (context, camera) => {
    const rings = land.inView(camera);
    // Lines thin out as the whole map shrinks to a thumbnail.
    const weight = Math.min(Math.sqrt((extent * camera.scale) / 1500), 1);
    const countries = theme.countries.flatMap((colours, colour) => {
      const own = rings.filter((ring) => colourOf(ring) === colour);
      if (own.length === 0) return [];
      // A broad line is slow to draw through many points, and its clip hides that it has fewer.
      return { ...colours, path: land.path(own, camera), rough: land.path(own, camera, ROUGH_STEP * weight) };
    });

    // Round joins look no different on so many short segments, and take far longer to draw.
    context.lineJoin = "bevel";
    context.lineWidth = 9 * weight;
    for (const { path, rough, fill, ribbon } of countries) {
      context.fillStyle = fill;
      context.fill(path, "evenodd");
      context.save();
      context.clip(path, "evenodd");
      context.strokeStyle = ribbon;
      context.stroke(rough);
      context.restore();
    }

    context.strokeStyle = theme.border;
    context.lineWidth = weight;
    for (const { path } of countries) context.stroke(path);
    context.lineJoin = "round";
  };
}
