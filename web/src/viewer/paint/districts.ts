import type { Outlines } from "../outlines";
import type { Scene } from "../scene";
import type { Theme } from "../theme";
import type { GroundPainter } from "./painter";

/** In pixels: from afar, and at scale 1. */
const STREET = { least: 1.5, most: 8 };

const streetWidth = (scale: number) => Math.max(STREET.most * Math.sqrt(Math.min(scale, 1)), STREET.least);

/** A sheet of paper on a desk. */
export function pagePainter({ frame }: Scene, _: Outlines, { poster }: Theme): GroundPainter {
  const [x0, y0, x1, y1] = frame;
  return (context, camera) => {
    context.fillStyle = poster.desk;
    context.fillRect(0, 0, camera.width, camera.height);
    const margin = 1.5 * streetWidth(camera.scale);
    context.fillStyle = poster.page;
    context.fillRect(
      camera.screenX(x0) - margin,
      camera.screenY(y0) - margin,
      (x1 - x0) * camera.scale + 2 * margin,
      (y1 - y0) * camera.scale + 2 * margin,
    );
  };
}

/** Tinted blocks, with the page showing between them as streets. */
export function districtPainter(scene: Scene, land: Outlines, theme: Theme): GroundPainter {
  const colourOf = (ring: number) => scene.regions[scene.land.region[ring]].colour % theme.countries.length;
  return (context, camera) => {
    const rings = land.inView(camera);
    const street = streetWidth(camera.scale);
    theme.countries.forEach(({ fill, ribbon }, colour) => {
      const path = land.path(
        rings.filter((ring) => colourOf(ring) === colour),
        camera,
      );
      context.save();
      context.clip(path, "evenodd");
      context.fillStyle = fill;
      context.fill(path, "evenodd");
      context.strokeStyle = ribbon;
      context.lineWidth = street + 3;
      context.stroke(path);
      context.restore();
    });
    context.strokeStyle = theme.poster.page;
    context.lineWidth = street;
    context.stroke(land.path(rings, camera));
  };
}
