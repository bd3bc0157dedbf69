import type { Camera } from "./view/camera";
import type { Context } from "./paint/canvas";
import { composer } from "./display/compose";
import type { Composer, DisplayList, Piece } from "./display/display-list";
import { NO_MARKS } from "./marks";
import { paintBackdrop } from "./paint/backdrop";
import { paintBanners } from "./paint/banners";
import { paintCells } from "./paint/cells";
import { paintFlows } from "./paint/flows";
import { paintCallouts } from "./paint/labels";
import { paintMarkedLines } from "./paint/marked-lines";
import { paintMarkedWires, paintRings } from "./paint/marked-wires";
import { paintDiscs, paintDots, paintSymbols } from "./paint/markers";
import type { Painter } from "./paint/painter";
import { paintLabels, paintPlates } from "./paint/plates";
import { paintAreas, paintArrows, paintLines } from "./paint/shapes";
import { paintKnots, paintTies } from "./paint/ties";
import type { Scene } from "./scene";
import { appliesAt, lookOf, type Rule } from "./look/style";
import type { Theme } from "./look/theme";

const PAINTERS: Record<Rule["draw"], Painter> = {
  backdrop: paintBackdrop,
  areas: paintAreas,
  lines: paintLines,
  arrows: paintArrows,
  text: paintBanners,
  discs: paintDiscs,
  dots: paintDots,
  symbols: paintSymbols,
  plates: paintPlates,
  labels: paintLabels,
  flows: paintFlows,
  markedLines: paintMarkedLines,
  markedWires: paintMarkedWires,
  callouts: paintCallouts,
  rings: paintRings,
  ties: paintTies,
  knots: paintKnots,
  cells: paintCells,
};

/** Paints one scene by the rules of its look. It draws on any canvas, and knows nothing of the page. */
export class Renderer {
  constructor(
    readonly scene: Scene,
    readonly theme: Theme,
    /** On a site they take the place of the scene's own areas. */
    readonly pieces?: readonly Piece[],
    readonly compose: Composer = composer(scene, pieces),
  ) {}

  withTheme(theme: Theme): Renderer {
    return new Renderer(this.scene, theme, this.pieces, this.compose);
  }

  paintOverview(context: Context, camera: Camera): void {
    const whole = this.compose(camera, {}, NO_MARKS, []);
    const { shapes: all } = whole;
    const shapes = (layer?: string) => all(layer).map((shapes) => shapes.tagged("overview"));
    const rules = lookOf(this.scene).terrain.filter(({ inOverview }) => inOverview);
    // A copy would work out the dots, which it does not show.
    this.#paint(context, Object.assign(whole, { shapes, pieces: undefined }), rules);
  }

  paintTerrain(context: Context, display: DisplayList): void {
    this.#paint(context, display, lookOf(this.scene).terrain);
  }

  paintLettering(context: Context, display: DisplayList): void {
    this.#paint(context, display, lookOf(this.scene).lettering);
  }

  #paint(context: Context, whole: DisplayList, rules: readonly Rule[]): void {
    for (const rule of rules) {
      const parts = rule.draw === "backdrop" ? undefined : whole.parts;
      for (const { display, opacity } of parts ?? [{ display: whole, opacity: 1 }]) {
        if (!appliesAt(rule, display.camera.scale)) continue;
        context.save();
        context.globalAlpha = opacity;
        // Hinting moves each letter to a whole pixel, which tears shrunken words apart.
        if (rule.inMiniature) context.textRendering = "geometricPrecision";
        PAINTERS[rule.draw](context, display, this.theme, rule);
        context.restore();
      }
    }
  }
}
