import type { About, Direction, Layout, Mention, Step, Via } from "../../generated/netatlas";
import { element } from "../viewer/dom";
import { labelText, type Scene } from "../viewer/scene";
import { count, figure, joined } from "./controls/widgets";

/** What the page says about the maps of a layout, and what it offers on them. */
export interface Wording {
  readonly region: string;
  readonly regions: string;
  /** Whether places and roads have levels to speak of, and to pin places to. */
  readonly hasLevels: boolean;
  /** The kinds of route, with their names. */
  readonly routes: readonly (readonly [Via, string])[];
  /** The kind of way that a link is, if there are several. */
  readonly wayOf: (step: Step, scene: Scene) => string | undefined;
  /** What the tools of a figure are for. Other maps have none. */
  readonly editing?: "arranging" | "splitting";
}

/** By their ranks in the style. */
export const ROAD_NAMES: Record<string, string> = { major: "Highway", middle: "Main road", minor: "Street" };
export const ARROW_SIGNS: Record<Direction, string> = { out: "→", in: "←", both: "–" };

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
      ["tree", "By road"],
      ["graph", "By any link"],
      ["top", "By highway"],
    ],
    wayOf: ({ level }, { places }) =>
      level === undefined ? "not a road" : ROAD_NAMES[places.batches[level - 1].tags[0]].toLowerCase(),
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

/** Such as "strength 16". Where all links are equally strong, there is nothing to say. */
export function strengthOf(weight: number, about: About): string | undefined {
  return about.hasStrengths
    ? `${hasSimilarities(about) ? "similarity" : "strength"} ${figure(weight)}`
    : undefined;
}

export function hasSimilarities({ report }: About): boolean {
  return report.roles.edge_weight === "similarity";
}

/** The same, or what the file has instead: "3,745 out, 341 in" where edges run both ways, or "miles 400". */
export function amountOf({ weight, eachWay, length }: Step, about: About): string | undefined {
  const { distance } = about.report.roles;
  if (distance) return `${distance} ${figure(length)}`;
  return eachWay && about.hasStrengths
    ? `${figure(eachWay[0])} out, ${figure(eachWay[1])} in`
    : strengthOf(weight, about);
}

/** Such as "treats, prevents", with the words for each way before those of a directed network. */
export function relationsOf(
  { relations }: Step,
  { directed }: About,
  words: readonly [forth: string, back: string],
): string {
  return joined(
    (relations ?? []).map((names, way) => names && (directed ? words[way] : "") + names),
    "; ",
  );
}

/** Both in one, for a neighbour: "out: treats · strength 2", or "3 out: to, cc; 1 in: to". */
export function neighbourhoodOf(step: Step, about: About): string {
  const { eachWay } = step;
  if (!eachWay || about.report.roles.distance || !step.relations?.every(Boolean))
    return joined([relationsOf(step, about, ["out: ", "in: "]), amountOf(step, about)]);
  return relationsOf(step, about, [`${figure(eachWay[0])} out: `, `${figure(eachWay[1])} in: `]);
}

/** Says what the numbers below are of, if filters on links make that a question. */
export function scopeOf({ presentation: { where_link = [] } }: About): HTMLElement[] {
  const words = `Only links with ${where_link.join(" and ")}`;
  return where_link.length > 0 ? [element("small", { className: "caveat" }, words)] : [];
}

/** Such as "310 of 1,200 links drawn as you zoom in", on a map that may leave some out. */
export function countLinks({ layout, linkCounts: [all, ...drawn] }: Scene): string | undefined {
  const sum = drawn.reduce((a, b) => a + b);
  if (!WORDINGS[layout].hasLevels || all === 0) return undefined;
  const drawnLinks = sum < all ? `${figure(sum)} of ${count(all, "link")}` : `${count(all, "link")}, all`;
  return `${drawnLinks} drawn as you zoom in`;
}
