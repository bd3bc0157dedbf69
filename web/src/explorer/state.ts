import type { About, Links, Measure, Presentation, RouteOptions, Via } from "../../generated/netatlas";
import { type Opening, readOpening, writeOpening } from "./opening";
import { readPresentation, writePresentation } from "./analysis/presentation";
import { readTableState, type TableState, writeTableState } from "./table/table-state";
import type { View } from "../viewer/view/camera";

/** Places are named by their nodes' ids, which outlast any layout. */
export interface Trip {
  readonly from?: string;
  readonly to?: string;
  readonly via: Via;
  readonly by: Measure;
  readonly directed: boolean;
  readonly avoidUnimportant: boolean;
  readonly keepToMatches: boolean;
}

/** On a compound map: one of a node's ports, or of the wires that leave it. */
export interface Wiring {
  readonly kind: "port" | "wire";
  readonly id: string;
  readonly index: number;
}

/** What the panel is about. */
export type Subject =
  /** A node, and perhaps one of its copies in particular. */
  | { readonly kind: "place"; readonly id: string; readonly copy?: string }
  | { readonly kind: "road"; readonly from: string; readonly to: string }
  /** Areas are named by their ids in the map file. */
  | { readonly kind: "area"; readonly id: string }
  | { readonly kind: "corridor"; readonly from: string; readonly to: string }
  | Wiring
  /** What differs between two editions. */
  | { readonly kind: "changes" }
  | ({ readonly kind: "trip" } & Trip);

/** All that a link to a view of a map needs. */
export interface State {
  readonly view?: View;
  readonly subject?: Subject;
  /** Without one, it is the map's own. */
  readonly presentation?: Presentation;
  /** It is null while the table is closed. */
  readonly table?: TableState | null;
  readonly hasTimeline?: boolean;
  /** The nodes whose copies stay tied. */
  readonly tied?: readonly string[];
  readonly opening?: Opening;
  readonly links?: Links;
  /** How many of a figure's splits are on show, unless all are. */
  readonly splits?: number;
}

/** From the fewest to the most. */
export const LINKS: readonly Links[] = ["none", "near", "all"];

export const NEW_TRIP = {
  kind: "trip",
  via: "graph",
  by: "cost",
  directed: false,
  avoidUnimportant: true,
  keepToMatches: false,
} as const;

export function writeState(
  { view, subject, presentation, table, hasTimeline, tied, opening, links, splits }: State,
  parameters: URLSearchParams,
): void {
  const put = (name: string, value?: string) => value !== undefined && parameters.append(name, value);
  put("at", view && `${view.x.toFixed(1)}_${view.y.toFixed(1)}_${Number(view.scale.toPrecision(6))}`);
  if (presentation) writePresentation(presentation, parameters);
  if (table) writeTableState(table, parameters);
  put("timeline", hasTimeline ? "yes" : undefined);
  put("links", links);
  put("splits_shown", splits?.toString());
  for (const id of tied ?? []) put("tie", id);
  if (opening) writeOpening(opening, parameters);
  if (subject?.kind === "port" || subject?.kind === "wire")
    put(subject.kind, `${subject.index}_${subject.id}`);
  if (subject?.kind === "place") {
    put("node", subject.id);
    put("copy", subject.copy);
  }
  if (subject?.kind === "changes") put("changes", "yes");
  if (subject?.kind === "area") put("area", subject.id);
  if (subject?.kind === "road" || subject?.kind === "corridor")
    for (const end of [subject.from, subject.to]) put(subject.kind, end);
  if (subject?.kind === "trip") {
    for (const key of ["from", "to", "via", "by"] as const) put(key, subject[key]);
    put("directed", subject.directed ? "yes" : undefined);
    put("matches", subject.keepToMatches ? "yes" : undefined);
    put("avoid", subject.avoidUnimportant ? undefined : "no");
  }
}

/** Anyone can edit an address, so whatever makes no sense is left out. */
export function readState(parameters: URLSearchParams): State {
  const [x, y, scale] = parameters.get("at")?.split("_").map(Number) ?? [];
  const splits = parameters.get("splits_shown") ?? "";
  return {
    view: Number.isFinite(x + y + scale) && scale > 0 ? { x, y, scale } : undefined,
    subject: readSubject(parameters),
    presentation: readPresentation(parameters),
    table: readTableState(parameters),
    hasTimeline: parameters.has("timeline") || undefined,
    tied: parameters.has("tie") ? parameters.getAll("tie") : undefined,
    opening: readOpening(parameters),
    links: LINKS.find((links) => links === parameters.get("links")),
    splits: /^\d{1,9}$/.test(splits) ? Number(splits) : undefined,
  };
}

function readSubject(parameters: URLSearchParams): Subject | undefined {
  const get = (name: string) => parameters.get(name) ?? undefined;
  const [id, area] = [get("node"), get("area")];
  if (id !== undefined) return { kind: "place", id, copy: get("copy") };
  if (area !== undefined) return { kind: "area", id: area };
  if (parameters.has("changes")) return { kind: "changes" };
  for (const kind of ["road", "corridor"] as const) {
    const ends = parameters.getAll(kind);
    if (ends.length === 2) return { kind, from: ends[0], to: ends[1] };
  }
  for (const kind of ["port", "wire"] as const) {
    const match = /^(\d+)_(.*)$/s.exec(get(kind) ?? "");
    if (match) return { kind, id: match[2], index: Number(match[1]) };
  }
  if (!["from", "to", "via"].some((name) => parameters.has(name))) return undefined;
  return {
    kind: "trip",
    from: get("from"),
    to: get("to"),
    via: (["tree", "top"] as const).find((via) => via === get("via")) ?? NEW_TRIP.via,
    by: get("by") === "hops" ? "hops" : "cost",
    directed: parameters.has("directed"),
    avoidUnimportant: get("avoid") !== "no",
    keepToMatches: parameters.has("matches"),
  };
}

export function routeOptionsOf(
  { via, by, directed, avoidUnimportant, keepToMatches }: Trip,
  about: About,
): RouteOptions {
  return {
    via,
    by,
    directed,
    avoid_unimportant: avoidUnimportant && about.hasUnimportant,
    keep_to_matches: keepToMatches,
  };
}

/** All that is on screen, for a file to carry. */
export function presentationOf(
  { presentation, view, subject, tied, table, hasTimeline }: State,
  about: About,
): Presentation {
  const address = new URLSearchParams();
  writeState({ view, subject, tied, table, hasTimeline }, address);
  const trip = subject?.kind === "trip" ? subject : undefined;
  const route = trip?.from !== undefined &&
    trip.to !== undefined && { route: [trip.from, trip.to], route_options: routeOptionsOf(trip, about) };
  return { ...presentation, ...route, address: address.toString() };
}

/** What was on screen when a file got its presentation, or the route that it was asked to show. */
export function stateIn({ address, route, route_options: options = {} }: Presentation): State {
  if (address !== undefined || !route?.length) return readState(new URLSearchParams(address));
  const { via = NEW_TRIP.via, by = NEW_TRIP.by, directed = false } = options;
  const rest = {
    avoidUnimportant: options.avoid_unimportant ?? true,
    keepToMatches: options.keep_to_matches ?? false,
  };
  return { subject: { kind: "trip", from: route[0], to: route[1], via, by, directed, ...rest } };
}
