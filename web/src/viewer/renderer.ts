import type { Camera } from "./camera";
import type { Context } from "./canvas";
import { LOOKS } from "./looks";
import { Outlines } from "./outlines";
import type { GroundPainter } from "./paint/painter";
import { type Plot, plotPainter } from "./paint/plots";
import type { Picture } from "./picture";
import type { Scene } from "./scene";
import type { Theme } from "./theme";

/** Stacks the layers of one scene. It draws on any canvas, and knows nothing of the page. */
export class Renderer {
  readonly #land: Outlines;
  readonly #backdrop: GroundPainter;
  readonly #regions: GroundPainter | undefined;
  /** Without colours of their own, for when the places' colours mean something. */
  readonly #blankRegions: GroundPainter | undefined;
  readonly #overview: GroundPainter | undefined;

  /** Any `plots` take the place of the scene's own land, which must be that of an `earlier` renderer. */
  constructor(
    readonly scene: Scene,
    readonly theme: Theme,
    readonly plots?: readonly Plot[],
    earlier?: Renderer,
  ) {
    const { backdrop, regions, overview } = LOOKS[scene.layout];
    const land = (this.#land = earlier ? earlier.#land : new Outlines(scene.land));
    const regionsIn = (theme: Theme) =>
      plots
        ? plotPainter(plots, (land, outlines) => regions?.({ ...scene, land }, outlines, theme))
        : regions?.(scene, land, theme);
    this.#backdrop = earlier ? earlier.#backdrop : backdrop(scene, land, theme);
    this.#regions = regionsIn(theme);
    this.#blankRegions = regionsIn({ ...theme, countries: [theme.blankCountry] });
    this.#overview = overview?.(scene, land, theme);
  }

  paintOverview(context: Context, camera: Camera): void {
    this.#backdrop(context, camera);
    this.#overview?.(context, camera);
  }

  paintTerrain(context: Context, picture: Picture): void {
    this.#backdrop(context, picture.camera);
    (picture.styling.colours ? this.#blankRegions : this.#regions)?.(context, picture.camera);
    for (const paint of LOOKS[this.scene.layout].terrain) paint(context, picture, this.theme);
  }

  paintLettering(context: Context, picture: Picture): void {
    for (const paint of LOOKS[this.scene.layout].lettering) paint(context, picture, this.theme);
  }
}
