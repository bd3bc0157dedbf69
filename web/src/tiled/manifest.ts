import type { Snapshot } from "../../generated/netatlas";

/** The tiles and then the gazetteer, cut into numbered files. */
export interface Parts {
  /** How their names start. */
  readonly prefix: string;
  readonly partLength: number;
  readonly totalLength: number;
}

/** Blocks that follow each other. */
export interface Run {
  readonly first: number;
  readonly count: number;
}

/** What the command writes into the page. docs/site.md has the formats of the files. */
export interface Manifest {
  /** Its scene has no places, areas or lines. Its variables are those that have colourings. */
  readonly snapshot: Snapshot;
  readonly parts: Parts;
  readonly tiles: {
    /** Of the tile of zoom 0, in the map's units. */
    readonly corner: readonly [x: number, y: number];
    readonly side: number;
    readonly lastZoom: number;
  };
  readonly gazetteer: {
    /** Where the list of the blocks' starts is. */
    readonly offsets: number;
    readonly placesInBlock: number;
    /** The first block of each table. */
    readonly cards: number;
    readonly details: number;
    readonly links: number;
    /** The least that a link adds to a route. */
    readonly shortest: number;
    readonly ids: Run;
    readonly colourings: number;
    readonly areaNames: number;
    readonly areas: number;
    readonly words: { readonly tiers: Run[]; readonly longest: number; readonly importanceSteps: number };
  };
}
