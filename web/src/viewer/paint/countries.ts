import type { Outlines } from "../outlines";
import type { Scene } from "../scene";
import type { Theme } from "../theme";
import type { GroundPainter } from "./painter";

export function countryPainter(scene: Scene, land: Outlines, theme: Theme): GroundPainter {
  const colourOf = (ring: number) => scene.regions[scene.land.region[ring]].colour % theme.countries.length;
  const [x0, y0, x1, y1] = scene.frame;
  const extent = Math.max(x1 - x0, y1 - y0);

  return (context, camera) => {
    const rings = land.inView(camera);
    const countries = theme.countries.map((colours, colour) => ({
      ...colours,
      path: land.path(
        rings.filter((ring) => colourOf(ring) === colour),
        camera,
      ),
    }));
    // Lines thin out as the whole map shrinks to a thumbnail.
    const weight = Math.min(Math.sqrt((extent * camera.scale) / 1500), 1);

    // Round joins look no different on so many short segments, and take far longer to draw.
    context.lineJoin = "bevel";
    context.lineWidth = 9 * weight;
    for (const { path, fill, ribbon } of countries) {
      context.fillStyle = fill;
      context.fill(path, "evenodd");
      context.save();
      context.clip(path, "evenodd");
      context.strokeStyle = ribbon;
      context.stroke(path);
      context.restore();
    }

    context.strokeStyle = theme.border;
    context.lineWidth = weight;
    for (const { path } of countries) context.stroke(path);
    context.lineJoin = "round";
  };
}
