import type { Camera } from "./camera";
import type { Context } from "./canvas";
import { Outlines } from "./outlines";
import { paintBanners } from "./paint/banners";
import { countryPainter } from "./paint/countries";
import { paintCallouts, paintLabels } from "./paint/labels";
import { paintLines } from "./paint/lines";
import { paintDots } from "./paint/markers";
import type { GroundPainter } from "./paint/painter";
import { paintRoads } from "./paint/roads";
import { seaPainter } from "./paint/sea";
import type { Picture } from "./picture";
import type { Scene } from "./scene";
import type { Theme } from "./theme";

/** From the bottom up. */
const LAYERS = [paintRoads, paintDots, paintLines, paintBanners, paintLabels, paintCallouts];

/** Stacks the layers of one scene. It draws on any canvas, and knows nothing of the page. */
export class Renderer {
  readonly #sea: GroundPainter;
  readonly #countries: GroundPainter;
  /** Without colours of their own, for when the places' colours mean something. */
  readonly #blankCountries: GroundPainter;

  constructor(
    readonly scene: Scene,
    readonly theme: Theme,
  ) {
    const land = new Outlines(scene.land);
    this.#sea = seaPainter(scene, land, theme);
    this.#countries = countryPainter(scene, land, theme);
    this.#blankCountries = countryPainter(scene, land, { ...theme, countries: [theme.blankCountry] });
  }

  paintGround(context: Context, camera: Camera, isBlank = false): void {
    this.#sea(context, camera);
    (isBlank ? this.#blankCountries : this.#countries)(context, camera);
  }

  paint(context: Context, picture: Picture): void {
    this.paintGround(context, picture.camera, picture.styling.colours !== undefined);
    for (const paint of LAYERS) paint(context, picture, this.theme);
  }
}
