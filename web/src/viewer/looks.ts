import type { Layout } from "../../generated/netatlas";
import type { Outlines } from "./outlines";
import { paintBanners, paintSigns } from "./paint/banners";
import { paintCells } from "./paint/cells";
import { countryPainter } from "./paint/countries";
import { districtPainter, pagePainter } from "./paint/districts";
import { paintArrows, paintEdges } from "./paint/edges";
import { hullPainter, paintFigureHover, paintNodes } from "./paint/figure";
import {
  groundPainter,
  paintConnectors,
  paintFrames,
  paintMembers,
  paintTitles,
  sketchPainter,
} from "./paint/frames";
import { paintHover } from "./paint/hover";
import { paintCallouts, paintLabels } from "./paint/labels";
import { paintLines } from "./paint/lines";
import { paintDots } from "./paint/markers";
import type { GroundPainter, Painter } from "./paint/painter";
import { paintMiniatures, paintPlates, paintSpecks } from "./paint/plates";
import { paintRoads } from "./paint/roads";
import { seaPainter } from "./paint/sea";
import { paintKnots, paintTies } from "./paint/ties";
import { paintFrameHover, paintMarkedWires, paintPorts, paintRings, paintWires } from "./paint/wires";
import type { Scene } from "./scene";
import type { Theme } from "./theme";

type Ground = (scene: Scene, land: Outlines, theme: Theme) => GroundPainter;

/** How the maps of a layout are drawn. */
export interface Look {
  /** Fills the screen. */
  readonly backdrop: Ground;
  readonly regions?: Ground;
  /** What the overview map shows. A figure has none, as it could only show an empty page. */
  readonly overview?: Ground;
  /** From the bottom up: what is kept as images with the ground, and may be stretched for a moment while zooming. */
  readonly terrain: readonly Painter[];
  /** Over that: what keeps its size on screen, and is painted for every frame. */
  readonly lettering: readonly Painter[];
  readonly hover: typeof paintHover;
  /**
   * What shows from afar: the top `levels`; `miniatures` of everything, under the main labels at full
   * size; or the `whole` shrunk alike.
   */
  readonly afar: "levels" | "miniatures" | "whole";
  /** A tiny map opens no larger than this. */
  readonly homeScale: number;
  /** The pixels that stay free above and below the whole map, where its corners matter. */
  readonly headroom: number;
  /** A flight to a place ends at least this close, where one can see what lies around it. */
  readonly visitScale: number;
}

const FIGURE: Look = {
  backdrop: pagePainter,
  regions: hullPainter,
  terrain: [paintCells, paintEdges, paintTies, paintLines, paintArrows, paintNodes, paintKnots],
  lettering: [],
  hover: paintFigureHover,
  afar: "whole",
  homeScale: 1,
  headroom: 92,
  visitScale: 0.7,
};

export const LOOKS: Record<Layout, Look> = {
  atlas: {
    backdrop: seaPainter,
    regions: countryPainter,
    overview: countryPainter,
    terrain: [paintRoads, paintDots, paintLines],
    lettering: [paintBanners, paintLabels, paintCallouts],
    hover: paintHover,
    afar: "levels",
    homeScale: 1.5,
    headroom: 0,
    visitScale: 0.6,
  },
  districts: {
    backdrop: pagePainter,
    regions: districtPainter,
    overview: districtPainter,
    terrain: [paintEdges, paintSpecks, paintTies, paintLines, paintMiniatures, paintArrows],
    lettering: [paintSigns, paintPlates, paintCallouts, paintKnots],
    hover: paintHover,
    afar: "miniatures",
    homeScale: 1.5,
    headroom: 72,
    visitScale: 1,
  },
  labelled: FIGURE,
  split: FIGURE,
  compound: {
    backdrop: groundPainter,
    overview: sketchPainter,
    terrain: [
      paintFrames,
      paintConnectors,
      paintWires,
      paintRings,
      paintMembers,
      paintPorts,
      paintMarkedWires,
      paintTitles,
    ],
    lettering: [],
    hover: paintFrameHover,
    afar: "whole",
    homeScale: 1.25,
    headroom: 80,
    visitScale: 1,
  },
};
