import type { Camera } from "./camera";
import type { Context } from "./canvas";
import { type Label, labelsDue } from "./labels-due";
import { Outlines } from "./outlines";
import { countryPainter } from "./paint/countries";
import { dotPainter } from "./paint/dots";
import { paintLabels } from "./paint/labels";
import type { Painter } from "./paint/painter";
import { roadPainter } from "./paint/roads";
import { seaPainter } from "./paint/sea";
import type { Scene } from "./scene";
import type { Theme } from "./theme";

/** Stacks the layers of one scene. It draws on any canvas, and knows nothing of the page. */
export class Renderer {
  readonly #ground: Painter[];
  readonly #network: Painter[];
  readonly #labelsDue: (camera: Camera) => Label[];

  constructor(
    readonly scene: Scene,
    readonly theme: Theme,
  ) {
    const land = new Outlines(scene.land);
    this.#ground = [seaPainter(scene, land, theme), countryPainter(scene, land, theme)];
    this.#network = [roadPainter(scene, theme), dotPainter(scene, theme)];
    this.#labelsDue = labelsDue(scene.places);
  }

  /** Only the sea and the countries. */
  paintGround(context: Context, camera: Camera): void {
    for (const paint of this.#ground) paint(context, camera);
  }

  /** Paints everything, and returns the labels that it drew. */
  paint(context: Context, camera: Camera): Label[] {
    this.paintGround(context, camera);
    for (const paint of this.#network) paint(context, camera);
    const labels = this.#labelsDue(camera);
    paintLabels(context, labels, this.scene, this.theme);
    return labels;
  }
}
