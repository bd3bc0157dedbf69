import type { Itinerary, Mention, Step, Via } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { type MarkedLine, NO_MARKS } from "../../viewer/marks";
import { hasRegions } from "../../viewer/scene";
import type { Actions, Guide, Description } from "../guide";
import { relationFilter } from "../analysis/filters";
import { SearchBox } from "../controls/search-box";
import { NEW_TRIP, routeOptionsOf, type Trip } from "../state";
import {
  checkbox,
  count,
  field,
  figure,
  iconButton,
  joined,
  keyed,
  placeRow,
  select,
  userText,
} from "../controls/widgets";
import { relationsOf, scopeOf, whereabouts, type Wording, WORDINGS } from "../wording";

type Change = (changes: Partial<Trip>) => void;

export async function describeTrip(trip: Trip, guide: Guide, actions: Actions): Promise<Description> {
  const find = async (id?: string) => (id === undefined ? undefined : guide.queries.find(id));
  const [from, to] = await Promise.all([find(trip.from), find(trip.to)]);
  const change: Change = (changes) => actions.go({ kind: "trip", ...trip, ...changes }, { fly: true });
  const chief = [from, to].flatMap((end) => (end ? [end.place] : []));
  const form = [
    endPickers({ from, to }, change, guide, actions),
    settings(trip, change, guide),
    ...relationFilter(guide, actions),
  ];
  if (!from || !to) {
    const summary = `Search for the ${from ? "destination" : "start"}, or click it on the map.`;
    return {
      title: "Routes",
      body: [...form, element("p", {}, summary)],
      marks: { ...NO_MARKS, chief },
      places: chief,
      summary,
    };
  }

  const kinds = WORDINGS[guide.scene.layout].routes;
  const taken = kinds.some(([via]) => via === trip.via) ? trip.via : NEW_TRIP.via;
  const options = routeOptionsOf(trip, guide.about);
  const routes = await Promise.all(
    kinds.map(([via]) => guide.queries.route(from.place, to.place, { ...options, via })),
  );
  const chosen = routes[kinds.findIndex(([via]) => via === taken)];
  const between = `from ${from.label} to ${to.label}`;
  const reason = routes.some(Boolean) ? " this way" : "";
  const demands = joined(
    [
      options.directed && "follows the edges’ direction",
      options.avoid_unimportant && "avoids unimportant nodes",
      options.keep_to_matches && Boolean(guide.about.presentation.where?.length) && "keeps to the matches",
    ],
    " and ",
  );
  const summary = chosen
    ? `Route ${between}: ${count(chosen.steps.length, "step")}`
    : `No route ${between}${reason}${demands && ` that ${demands}`}.`;
  return {
    title: "Routes",
    body: [
      ...form,
      ...scopeOf(guide.about),
      alternatives(kinds, routes, taken, guide.about.report.roles.distance ?? "length", change),
      chosen ? stepList(chosen, guide, actions) : element("p", { className: "no-route" }, summary),
      ...(guide.about.directed && chosen?.steps.some(({ relations }) => relations?.some(Boolean))
        ? [element("small", {}, "↓ runs from the stop above to this one, and ↑ the other way.")]
        : []),
    ],
    marks: {
      ...NO_MARKS,
      lines: routes.flatMap((route) =>
        route ? linesOf(route, route === chosen ? "route" : "alternative") : [],
      ),
      chief: chosen ? [chosen.from.place, (chosen.steps.at(-1)?.to ?? chosen.from).place] : chief,
      stops: chosen ? stopsOf(chosen) : [],
    },
    places: chosen ? stopsOf(chosen) : chief,
    summary,
  };
}

function stopsOf(route: Itinerary): number[] {
  return [route.from.place, ...legsOf(route).map(({ to }) => to.place)];
}

/** A step, or without one the hop from one copy of a node to another. */
interface Leg {
  readonly from: Mention;
  readonly to: Mention;
  readonly step?: Step;
}

function legsOf({ from: start, steps }: Itinerary): Leg[] {
  return steps.flatMap((step, index) => {
    const { from, to } = step;
    const arrival = index ? steps[index - 1].to : start;
    return [...(arrival.place === from.place ? [] : [{ from: arrival, to: from }]), { from, to, step }];
  });
}

function linesOf(route: Itinerary, tone: MarkedLine["tone"]): MarkedLine[] {
  return legsOf(route).map(({ from, to, step }) => ({
    from: from.place,
    to: to.place,
    isRoad: step?.level !== undefined,
    tone,
  }));
}

function endPickers(
  ends: { from?: Mention; to?: Mention },
  change: Change,
  guide: Guide,
  actions: Actions,
): HTMLElement {
  const missing = (["from", "to"] as const).find((end) => !ends[end]);
  const picker = (end: "from" | "to", name: string) => {
    const box = new SearchBox(
      name,
      () => guide,
      actions,
      ({ id }) => change({ [end]: id }),
    );
    const showEnd = () => (box.input.value = ends[end]?.label ?? "");
    showEnd();
    // Words that were typed and not chosen would name another end than the route below has.
    box.input.addEventListener("blur", showEnd);
    box.input.classList.toggle("wanted", end === missing);
    keyed(end, box.input);
    return box.element;
  };
  const swap = iconButton("Swap the ends", "M5 13V3L2.5 5.5M11 3v10l2.5-2.5", () =>
    change({ from: ends.to?.id, to: ends.from?.id }),
  );
  return element(
    "div",
    { className: "ends" },
    picker("from", "From"),
    picker("to", "To"),
    keyed("swap", swap),
  );
}

function settings(
  { by, directed, avoidUnimportant, keepToMatches }: Trip,
  change: Change,
  { about }: Guide,
): HTMLElement {
  const measure = select(
    [
      ["cost", about.report.roles.distance ?? "length (strong is short)"],
      ["hops", "number of steps"],
    ],
    by,
    (value) => change({ by: value === "hops" ? "hops" : "cost" }),
  );
  const row = element("div", {}, field("Shortest by", keyed("by", measure)));
  if (about.directed)
    row.append(
      field(
        "Follow direction",
        keyed(
          "directed",
          checkbox(directed, (directed) => change({ directed })),
        ),
      ),
    );
  if (about.hasUnimportant) {
    const box = checkbox(avoidUnimportant, (avoidUnimportant) => change({ avoidUnimportant }));
    row.append(field("Avoid unimportant nodes", keyed("avoid", box)));
  }
  if (about.presentation.where?.length) {
    const box = checkbox(keepToMatches, (keepToMatches) => change({ keepToMatches }));
    row.append(field("Keep to the matches", keyed("matches", box)));
  }
  return row;
}

function alternatives(
  kinds: Wording["routes"],
  routes: readonly (Itinerary | undefined)[],
  chosen: Via,
  unit: string,
  change: Change,
): HTMLElement {
  const cards = kinds.map(([via, name], index) => {
    const route = routes[index];
    const figures = route
      ? [count(route.steps.length, "step"), `${unit} ${figure(route.cost)}`]
      : ["No route"];
    const properties = {
      type: "button" as const,
      ariaPressed: String(via === chosen),
      onclick: () => change({ via }),
    };
    const lines = figures.flatMap((text) => [" ", element("small", {}, text)]);
    return keyed(via, element("button", properties, element("strong", {}, name), ...lines));
  });
  return element("div", { className: "alternatives", role: "group", ariaLabel: "Alternatives" }, ...cards);
}

function stepList(route: Itinerary, { scene, about }: Guide, actions: Actions): HTMLElement {
  const stop = (at: Mention, note: string, className: string, before?: Mention) => {
    const item = element(
      "li",
      { className },
      placeRow(at, note, actions, () => actions.visit(at.place)),
    );
    const border = element(
      "div",
      { className: "border" },
      before ? "Border: into " : "In ",
      userText(scene.regions[at.region].label),
    );
    if (hasRegions(scene) && at.region !== before?.region) item.prepend(border);
    return item;
  };
  const legs = legsOf(route).map(({ from, to, step }) => {
    const note = step
      ? relationsOf(step, about, ["↓ ", "↑ "]) || WORDINGS[scene.layout].wayOf(step, scene)
      : "another copy";
    if (scene.nesting) return stop(to, whereabouts(scene, to), "");
    return stop(to, note ?? "", step?.level === undefined ? "off-tree" : "", from);
  });
  return element("ol", { className: "steps", ariaLabel: "Steps" }, stop(route.from, "start", ""), ...legs);
}
