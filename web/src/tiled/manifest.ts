import type { Classes, Report } from "../../generated/netatlas";
import type { Scene } from "../viewer/scene";

export interface DataFile {
  readonly name: string;
  readonly size: number;
  readonly checksum: number;
}

/** Classes with the number of places in each. */
export type Key = Omit<Classes, "ofPlace"> & { readonly sizes: readonly number[] };

/** Blocks that follow each other. */
export interface Run {
  readonly first: number;
  readonly count: number;
}

/** What the command writes into the page. docs/site.md has the formats of the files. */
export interface Manifest {
  readonly scene: Omit<Scene, "places" | "roads" | "land" | "shallows" | "nesting">;
  readonly placeCount: number;
  readonly directed: boolean;
  readonly report: Report;
  readonly types: Key | null;
  readonly tiles: {
    readonly file: DataFile;
    /** Of the tile of zoom 0, in the map's units. */
    readonly corner: readonly [x: number, y: number];
    readonly side: number;
    readonly lastZoom: number;
  };
  readonly gazetteer: {
    readonly file: DataFile;
    /** Where in the file the list of the blocks' starts is. */
    readonly offsets: number;
    readonly placesInBlock: number;
    /** The first block of each table. */
    readonly cards: number;
    readonly details: number;
    readonly links: number;
    /** The greatest weight of a link. */
    readonly strongest: number;
    readonly ids: Run;
    readonly colourings: { readonly first: number; readonly attributes: string[] };
    readonly words: { readonly tiers: Run[]; readonly longest: number; readonly importanceSteps: number };
  };
}
