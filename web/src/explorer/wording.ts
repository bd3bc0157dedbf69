import type { Layout, Mention, Step, Via } from "../../generated/netatlas";
import { labelText, type Scene } from "../viewer/scene";
import { count } from "./widgets";

/** What the page says about the maps of a layout, and what it offers on them. */
export interface Wording {
  readonly region: string;
  readonly regions: string;
  /** Whether places and roads have levels to speak of, and to pin places to. */
  readonly hasLevels: boolean;
  /** The kinds of route, with their names. */
  readonly routes: readonly (readonly [Via, string])[];
  /** The kind of way that a link is, if there are several. */
  readonly wayOf: (step: Step) => string | undefined;
  /** What the tools of a figure are for. Other maps have none. */
  readonly editing?: "arranging" | "splitting";
}

const FIGURE: Wording = {
  region: "Cluster",
  regions: "Clusters",
  hasLevels: false,
  routes: [["graph", "Shortest"]],
  wayOf: () => undefined,
};

export const WORDINGS: Record<Layout, Wording> = {
  atlas: {
    region: "Country",
    regions: "Countries",
    hasLevels: true,
    routes: [
      ["tree", "Along the tree"],
      ["graph", "Shortest of all"],
      ["top", "Through the top"],
    ],
    wayOf: ({ level }) => (level === undefined ? "off the tree" : `level ${level} road`),
  },
  districts: {
    region: "District",
    regions: "Districts",
    hasLevels: false,
    routes: [["graph", "Shortest"]],
    wayOf: () => undefined,
  },
  labelled: { ...FIGURE, editing: "arranging" },
  split: { ...FIGURE, editing: "splitting" },
  compound: FIGURE,
};

/** The name of a place's region, or of the group around it. */
export function whereabouts({ nesting, places, regions }: Scene, { place, region }: Mention): string {
  const parent = nesting?.members[place].parent;
  return parent === undefined ? regions[region].label : labelText(places, parent);
}

/** Such as "3 districts". */
export function countRegions(layout: Layout, number: number): string {
  return count(number, WORDINGS[layout].region, WORDINGS[layout].regions).toLowerCase();
}
