import type { Options } from "../../../generated/netatlas";
import type { Recipe } from "../address";
import type { Credit } from "../source";

/** One layout of a network, as the user left it. */
export interface Sheet {
  readonly recipe: Recipe;
  readonly map: File;
  /** The labelled figure that a split one starts from. */
  readonly drawing?: File;
  /** The edition that the map is an update of. */
  readonly earlier?: File;
  readonly isEdited?: boolean;
}

/** What goes with a network from one layout to the next. */
export interface Work {
  /** Those that the user has given to areas, in the core's own form. */
  readonly names?: readonly unknown[];
  /** Layouts that could not be had again, by their `keyOf`. */
  readonly waiting?: Readonly<Record<string, Sheet>>;
  readonly isFromMapFile?: boolean;
}

/** A map with its edits, and all that it takes to go on from there. It never changes: an edit makes another. */
export interface MapDocument extends Sheet {
  readonly work: Work;
  /** The network's, and any table of nodes. */
  readonly files: File[];
  readonly title?: string;
  readonly credit?: Credit;
}

/** A layout waits for as long as the network is understood in the same way. */
export function keyOf({ reading }: Recipe, { layout = "atlas", roles, project, strongest }: Options): string {
  const sorted = (members: object = {}) =>
    Object.entries(members)
      .filter(([, value]) => value !== undefined)
      .sort();
  return JSON.stringify([layout, sorted(reading), sorted(roles), project, strongest]);
}
