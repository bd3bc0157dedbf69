import { Camera, fit } from "../camera";
import { blank } from "../canvas";
import { Outlines } from "../outlines";
import type { Scene } from "../scene";
import type { Theme } from "../theme";
import type { GroundPainter } from "./painter";

/** The glow's image, in its own pixels. */
const GLOW = { size: 1024, margin: 72, blurs: [40, 10] };

export function seaPainter(scene: Scene, land: Outlines, theme: Theme): GroundPainter {
  const shallows = new Outlines(scene.shallows);
  const glow = drawGlow(scene, land, shallows, theme);
  return (context, camera) => {
    context.fillStyle = theme.sea;
    context.fillRect(0, 0, camera.width, camera.height);
    const [x0, y0, x1, y1] = glow.bounds;
    const side = (x1 - x0) * camera.scale;
    context.drawImage(glow.image, camera.screenX(x0), camera.screenY(y0), side, (y1 - y0) * camera.scale);
  };
}

/** Blurring is too slow for every frame, and a blurred image loses nothing by being enlarged. */
function drawGlow(scene: Scene, land: Outlines, shallows: Outlines, theme: Theme) {
  const inner = GLOW.size - 2 * GLOW.margin;
  const camera = new Camera(fit(scene.frame, inner, inner), GLOW.size, GLOW.size);
  const image = document.createElement("canvas");
  const context = blank(image, GLOW.size, GLOW.size, 1);

  // Shapes are drawn beside the image and cast their shadows onto it, which leaves no hard edge.
  context.translate(-GLOW.size, 0);
  context.shadowOffsetX = GLOW.size;
  const cast = (outlines: Outlines, colour: string, blurs: number[]) => {
    const path = outlines.path(outlines.inView(camera), camera);
    context.shadowColor = colour;
    for (const blur of blurs) {
      context.shadowBlur = blur;
      context.fill(path, "evenodd");
    }
  };
  cast(shallows, theme.shallows, GLOW.blurs);
  cast(land, theme.glow, GLOW.blurs);
  return { image, bounds: camera.bounds() };
}
