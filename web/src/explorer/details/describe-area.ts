import type { AreaDetails, Named, Trait } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { NO_MARKS, type Target } from "../../viewer/marks";
import { areasOf, kindOf, lineage, whereFacts } from "./areas";
import type { Actions, Description, Guide } from "../guide";
import { renaming } from "./renaming";
import {
  button,
  count,
  facts,
  figure,
  joined,
  keyed,
  pagedList,
  percent,
  row,
  section,
  userText,
} from "../controls/widgets";
import { ARROW_SIGNS, scopeOf, strengthOf } from "../wording";

/** The lists below the members should not be far away. */
const FIRST_MEMBERS = 8;

export async function describeArea(
  { id }: { id: string },
  guide: Guide,
  actions: Actions,
): Promise<Description | undefined> {
  const areas = await areasOf(guide);
  const number = areas.findIndex((area) => area.id === id);
  const details = number < 0 || !areas[number].label ? undefined : await guide.queries.area(number);
  if (!details) return undefined;
  const { bounds, members, traits, phrases, innerWeight, outerWeight, partners, gateways } = details;
  const area = areas[number];
  const { label, size, parent } = area;
  const placeRow = ([id, label]: Named, note = "") =>
    row(label, note, () => actions.go({ kind: "place", id }, { fly: true }));
  const litRow = (name: string, note: string, target: Target, onclick: () => void) =>
    row(name, note, onclick, (isOn) => actions.hover(isOn ? target : undefined));
  const parts = [...areas.entries()]
    .filter(([, part]) => part.parent === number)
    .sort(([, a], [, b]) => b.size - a.size);
  const rename = button("Rename", () => {}, "wide");
  const all = guide.scene.regions.reduce((sum, { size }) => sum + size, 0);
  const whole = guide.about.matchCount === undefined ? "the map" : "the matches";
  const stay = guide.about.hasStrengths ? "of their strength stays" : "stay";

  return {
    title: label,
    body: [
      ...scopeOf(guide.about),
      facts([
        ...whereFacts(lineage(areas, parent), guide, actions),
        ["Size", joined([count(size, "place"), size > 0 && `${percent(size / all)} of ${whole}`], ", ")],
        ...(innerWeight + outerWeight > 0
          ? [["Links", `${percent(innerWeight / (innerWeight + outerWeight))} ${stay} inside`] as const]
          : []),
      ]),
      ...(traits.length > 0 ? [element("h3", {}, "What sets it apart"), facts(traits.map(traitFact))] : []),
      ...(phrases.length > 0
        ? [element("h3", {}, "Its telling phrases"), facts(phrases.map(phraseFact))]
        : []),
      element(
        "h3",
        {},
        members.length < size ? `Its ${figure(members.length)} most important places` : "Its places",
      ),
      pagedList("Places, the most important first", members, (member) => placeRow(member), FIRST_MEMBERS),
      ...(guide.analysis
        ? [
            keyed(
              "list",
              button("List them in a table", () => actions.choose({ gather: { area: id } })),
            ),
          ]
        : []),
      ...section("Most linked to", partners, ({ area: other, weight }) =>
        litRow(areas[other].label, percent(weight / outerWeight), { corridor: [number, other] }, () =>
          actions.go({ kind: "corridor", from: id, to: areas[other].id }, { fly: true }),
        ),
      ),
      ...section("Places that carry those links", gateways, ([place, weight]) =>
        placeRow(place, percent(weight / outerWeight)),
      ),
      ...section("Provinces", parts, ([part, { id, label, size }]) =>
        litRow(label, figure(size), { area: part }, () => actions.go({ kind: "area", id }, { fly: true })),
      ),
      ...(guide.edits
        ? [
            renaming(
              element("div", { className: "buttons" }),
              [],
              rename,
              number,
              label,
              guide.edits,
              actions,
            ),
          ]
        : []),
    ],
    marks: { ...NO_MARKS, areas: [number] },
    places: [],
    bounds,
    summary: joined([label, kindOf(area, guide).toLowerCase(), count(size, "place")], ", "),
  };
}

/** The links between two areas. */
export async function describeCorridor(
  ids: { from: string; to: string },
  guide: Guide,
  actions: Actions,
): Promise<Description | undefined> {
  const areas = await areasOf(guide);
  const ends = [ids.from, ids.to].map((id) => areas.findIndex((area) => area.id === id));
  const [first, second] = ends.includes(-1)
    ? []
    : await Promise.all(ends.map((end) => guide.queries.area(end)));
  if (!first || !second) return undefined;
  // It may be among the strongest of only one of them.
  const partner =
    first.partners.find(({ area }) => area === ends[1]) ??
    second.partners.find(({ area }) => area === ends[0]);
  if (!partner) return undefined;
  const title = ends.map((end) => areas[end].label).join(" – ");
  const strength = strengthOf(partner.weight, guide.about);
  const { links } = partner;
  return {
    title,
    body: [
      ...scopeOf(guide.about),
      facts([
        ...ends.flatMap((end) => whereFacts([areas[end]], guide, actions)),
        ["Between them", joined([count(partner.count, "link"), strength], ", ")],
      ]),
      element(
        "h3",
        {},
        links.length < partner.count ? `The ${figure(links.length)} strongest links` : "The links",
      ),
      pagedList("Links, the strongest first", links, ([from, to, weight, direction]) =>
        row(`${from[1]} ${ARROW_SIGNS[direction]} ${to[1]}`, strengthOf(weight, guide.about) ?? "", () =>
          actions.go({ kind: "road", from: from[0], to: to[0] }, { fly: true }),
        ),
      ),
    ],
    marks: { ...NO_MARKS, areas: ends },
    places: [],
    bounds: [0, 1, 2, 3].map((side) =>
      Math[side < 2 ? "min" : "max"](first.bounds[side], second.bounds[side]),
    ) as Description["bounds"],
    summary: joined([title, count(partner.count, "link"), strength], ", "),
  };
}

function traitFact({ attribute, value, here, elsewhere }: Trait): [string, Node] {
  const [said, rest] =
    value === undefined
      ? [[`${figure(here, 3)} on average`], figure(elsewhere, 3)]
      : [[userText(value), `: ${percent(here)}`], percent(elsewhere)];
  return [attribute, element("span", {}, ...said, " ", element("small", {}, `(elsewhere ${rest})`))];
}

function phraseFact([phrase, here, elsewhere]: AreaDetails["phrases"][number]): [string, Node] {
  return [
    phrase,
    element("span", {}, percent(here), " ", element("small", {}, `(elsewhere ${percent(elsewhere)})`)),
  ];
}
