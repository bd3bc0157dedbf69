import type { Layout } from "../../generated/netatlas";
import type { Outlines } from "./outlines";
import { paintBanners, paintSigns } from "./paint/banners";
import { countryPainter } from "./paint/countries";
import { districtPainter, pagePainter } from "./paint/districts";
import { paintArrows, paintEdges } from "./paint/edges";
import { paintCallouts, paintLabels } from "./paint/labels";
import { paintLines } from "./paint/lines";
import { paintDots } from "./paint/markers";
import type { GroundPainter, Painter } from "./paint/painter";
import { paintMiniatures, paintPlates, paintSpecks } from "./paint/plates";
import { paintRoads } from "./paint/roads";
import { seaPainter } from "./paint/sea";
import { paintKnots, paintTies } from "./paint/ties";
import type { Scene } from "./scene";
import type { Theme } from "./theme";

type Ground = (scene: Scene, land: Outlines, theme: Theme) => GroundPainter;

/** How the maps of a layout are drawn. */
export interface Look {
  /** Fills the screen. */
  readonly backdrop: Ground;
  readonly regions: Ground;
  /** From the bottom up. */
  readonly layers: readonly Painter[];
  /** Whether all places and roads show at every zoom, in miniature, rather than level by level. */
  readonly hasMiniatures: boolean;
  /** The pixels that stay free above and below the whole map, where its corners matter. */
  readonly headroom: number;
  /** A flight to a place ends at least this close, where one can see what lies around it. */
  readonly visitScale: number;
}

export const LOOKS: Record<Layout, Look> = {
  atlas: {
    backdrop: seaPainter,
    regions: countryPainter,
    layers: [paintRoads, paintDots, paintLines, paintBanners, paintLabels, paintCallouts],
    hasMiniatures: false,
    headroom: 0,
    visitScale: 0.6,
  },
  districts: {
    backdrop: pagePainter,
    regions: districtPainter,
    layers: [
      paintEdges,
      paintSpecks,
      paintTies,
      paintLines,
      paintMiniatures,
      paintArrows,
      paintSigns,
      paintPlates,
      paintCallouts,
      paintKnots,
    ],
    hasMiniatures: true,
    headroom: 72,
    visitScale: 1,
  },
};
