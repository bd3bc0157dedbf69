import type { Presentation, Via } from "../../generated/netatlas";
import { tidied } from "../explorer/analysis/presentation";
import { NEW_TRIP, type State, type Subject } from "../explorer/state";
import type { View } from "../viewer/view/camera";

export type { View };

/** Between two nodes, by their ids. By default it is the shortest of all. */
export interface Route {
  readonly from: string;
  readonly to: string;
  readonly via?: Via;
}

/** A map shows a selection or a route, so that setting one clears the other. */
export interface MapState {
  /** A node's id. */
  readonly selection: string | null;
  readonly route: Route | null;
  /** Set it to `null` for the whole map. */
  readonly view: View | null;
  /** The style, the filters and the set. Until there is one, the map has its own. */
  readonly presentation?: Presentation;
}

export function mapStateOf({ subject, view, presentation = {} }: State): MapState {
  const trip = subject?.kind === "trip" ? subject : undefined;
  return {
    selection: subject?.kind === "place" ? subject.id : null,
    route:
      trip?.from === undefined || trip.to === undefined
        ? null
        : { from: trip.from, to: trip.to, via: trip.via },
    view: view ?? null,
    presentation,
  };
}

export function subjectOf({ selection, route }: MapState): Subject | undefined {
  if (route) return { ...NEW_TRIP, from: route.from, to: route.to, via: route.via ?? NEW_TRIP.via };
  return selection === null ? undefined : { kind: "place", id: selection };
}

export function updated(state: MapState, changes: Partial<MapState>): MapState {
  if (changes.route) return { ...state, ...changes, selection: null };
  return { ...state, ...changes, ...(typeof changes.selection === "string" && { route: null }) };
}

/** Those parts of `after` that say something else than `before`. */
export function changesBetween(before: MapState, after: MapState): Partial<MapState> {
  const essence = ({ selection, route, view, presentation = {} }: MapState) => ({
    presentation: JSON.stringify(tidied(presentation)),
    selection,
    route: route && JSON.stringify([route.from, route.to, route.via ?? NEW_TRIP.via]),
    // A scale comes back from the viewer as the inverse of its inverse.
    view: view && [view.x, view.y, view.scale].map((number) => number.toPrecision(12)).join(),
  });
  const [was, is] = [essence(before), essence(after)];
  const keys = (["selection", "route", "view", "presentation"] as const).filter(
    (key) => was[key] !== is[key],
  );
  return Object.fromEntries(keys.map((key) => [key, after[key]]));
}
