import { Camera, fit } from "../view/camera";
import { blank, clipTo, type Context, copying, drawOver } from "../paint/canvas";
import type { Renderer } from "../renderer";
import { type Box, overlap } from "../scene";
import type { Patch, Slot } from "./mosaic";

/** Of the image of the whole ground, in its own pixels. */
const SIDE = 512;
const MARGIN = 40;
/** The side of the haze's pixels, in CSS pixels. So few are quick to smooth. */
const GRAIN = 3;

/** A blur of the terrain, which shows for a moment where no patch has been painted yet. */
export class Haze {
  readonly #screen = new OffscreenCanvas(1, 1);
  readonly #whole: Camera;
  readonly #ground = new OffscreenCanvas(SIDE, SIDE);

  constructor(
    private readonly renderer: Renderer,
    private readonly density: number,
  ) {
    this.#whole = new Camera(fit(renderer.scene.frame, SIDE - 2 * MARGIN, SIDE - 2 * MARGIN), SIDE, SIDE);
    renderer.paintOverview(blank(this.#ground, SIDE, SIDE, 1), this.#whole);
  }

  /** Whether that is the same map, if perhaps edited or in more detail, for the same screen. */
  suits({ scene, theme }: Renderer, density: number): boolean {
    const own = this.renderer;
    const isSameMap = scene.name === own.scene.name && scene.frame.join() === own.scene.frame.join();
    return isSameMap && theme === own.theme && density === this.density;
  }

  /** Fills `gaps`: from `patches` where they reach. */
  paint(context: Context, camera: Camera, patches: readonly Patch[], gaps: readonly Slot[]): void {
    const grain = GRAIN * this.density;
    const [width, height] = [context.canvas.width, context.canvas.height].map(
      (side) => Math.ceil(side / grain) * grain,
    );
    const screen: Box = [0, 0, width, height];
    const coarse = blank(this.#screen, width, height, 1 / grain);
    const inGrains = (box: Box) =>
      box.map((at, side) => (side < 2 ? Math.floor : Math.ceil)(at / grain)) as Box;
    clipTo(
      coarse,
      gaps.map(({ box }) => inGrains(box)),
    );
    // The colour in its corner goes on for ever.
    copying(coarse, () => coarse.drawImage(this.#ground, 1, 1, 1, 1, 0, 0, width / grain, height / grain));
    const [x0, y0, x1, y1] = this.#whole.bounds();
    const ground = [camera.screenX(x0), camera.screenY(y0), camera.screenX(x1), camera.screenY(y1)];
    drawOver(coarse, this.#ground, ground.map((at) => at * this.density) as Box);
    for (const { image, box } of patches) drawOver(coarse, image, box);

    const haze = this.#screen.transferToImageBitmap();
    copying(context, () => {
      for (const { box } of gaps) {
        const [x, y, right, bottom] = overlap(box, screen);
        const [across, down] = [right - x, bottom - y];
        context.drawImage(haze, x / grain, y / grain, across / grain, down / grain, x, y, across, down);
      }
    });
    haze.close();
  }
}
