import { Camera, fit } from "../view/camera";
import { blank } from "./canvas";
import { type Layer, layerOf, type Scene } from "../scene";
import { shapesDue } from "../display/shapes-due";
import { type Brush, brushOf, colourOf } from "../look/style";
import type { Theme } from "../look/theme";
import type { Painter } from "./painter";

/** The glow's image, in its own pixels. */
const GLOW = { size: 1024, margin: 72 };

/** By the last layer that glows, which the scenes of a site share. */
const drawn = new WeakMap<Layer, ReturnType<typeof drawGlow>>();

/** Fills the screen, and sheds light around the layers that glow. */
export const paintBackdrop: Painter = (context, { scene, camera }, theme, rule) => {
  const brush = brushOf([rule.paint], [], "", theme);
  context.fillStyle = brush.fill ?? "";
  context.fillRect(0, 0, camera.width, camera.height);
  const layer = layerOf(scene, brush.glows?.at(-1)?.[0] ?? "");
  if (!layer) return;
  const known = drawn.get(layer);
  const glow = known?.theme === theme ? known : drawGlow(scene, brush, theme);
  drawn.set(layer, glow);
  const [x0, y0, x1, y1] = glow.bounds;
  const side = (x1 - x0) * camera.scale;
  context.drawImage(glow.image, camera.screenX(x0), camera.screenY(y0), side, (y1 - y0) * camera.scale);
};

/** Blurring is too slow for every frame, and a blurred image loses nothing by being enlarged. */
function drawGlow(scene: Scene, { glows = [], blurs = [] }: Brush, theme: Theme) {
  const inner = GLOW.size - 2 * GLOW.margin;
  const camera = new Camera(fit(scene.frame, inner, inner), GLOW.size, GLOW.size);
  const image = document.createElement("canvas");
  const context = blank(image, GLOW.size, GLOW.size, 1);

  // Shapes are drawn beside the image and cast their shadows onto it, which leaves no hard edge.
  context.translate(-GLOW.size, 0);
  context.shadowOffsetX = GLOW.size;
  for (const [layer, colour] of glows) {
    const path = new Path2D();
    for (const shapes of shapesDue(scene, camera)(layer)) path.addPath(shapes.path(1));
    context.shadowColor = colourOf(colour, theme);
    for (const blur of blurs) {
      // A canvas takes two standard deviations.
      context.shadowBlur = 2 * blur * inner;
      context.fill(path, "evenodd");
    }
  }
  return { image, theme, bounds: camera.bounds() };
}
