import type { Camera } from "./camera";
import type { Context } from "./canvas";
import { LOOKS } from "./looks";
import { Outlines } from "./outlines";
import type { GroundPainter } from "./paint/painter";
import type { Picture } from "./picture";
import type { Scene } from "./scene";
import type { Theme } from "./theme";

/** Stacks the layers of one scene. It draws on any canvas, and knows nothing of the page. */
export class Renderer {
  readonly #backdrop: GroundPainter;
  readonly #regions: GroundPainter | undefined;
  /** Without colours of their own, for when the places' colours mean something. */
  readonly #blankRegions: GroundPainter | undefined;
  readonly #overview: GroundPainter | undefined;

  constructor(
    readonly scene: Scene,
    readonly theme: Theme,
  ) {
    const { backdrop, regions, overview } = LOOKS[scene.layout];
    const land = new Outlines(scene.land);
    this.#backdrop = backdrop(scene, land, theme);
    this.#regions = regions?.(scene, land, theme);
    this.#blankRegions = regions?.(scene, land, { ...theme, countries: [theme.blankCountry] });
    this.#overview = overview?.(scene, land, theme);
  }

  paintOverview(context: Context, camera: Camera): void {
    this.#backdrop(context, camera);
    this.#overview?.(context, camera);
  }

  paint(context: Context, picture: Picture): void {
    this.#backdrop(context, picture.camera);
    (picture.styling.colours ? this.#blankRegions : this.#regions)?.(context, picture.camera);
    for (const paint of LOOKS[this.scene.layout].layers) paint(context, picture, this.theme);
  }
}
