import type { AreaDetails, Named, Trait } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { NO_MARKS, type Target } from "../../viewer/marks";
import type { Box } from "../../viewer/scene";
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
import { trend } from "../time/bars";
import { scopeOf } from "../wording";
import { flowMarks, partnerLists } from "./flows";

/** The lists below the members should not be far away. */
const FIRST_MEMBERS = 8;
const FRAMED_PARTNERS = 3;

export async function describeArea(
  { id }: { id: string },
  guide: Guide,
  actions: Actions,
): Promise<Description | undefined> {
  const areas = await areasOf(guide);
  const number = areas.findIndex((area) => area.id === id);
  const details = number < 0 || !areas[number].label ? undefined : await guide.queries.area(number);
  if (!details) return undefined;
  const { bounds, members, traits, phrases, innerWeight, outerWeight, gateways } = details;
  const activity = guide.about.timeline && (await guide.analysis?.queries.areaActivity(number));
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
  const partners = partnerLists(number, details, areas, actions);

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
      ...trend(guide, activity, "Places"),
      ...(details.balance ? partners : []),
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
      ...(details.balance ? [] : partners),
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
    marks: { ...NO_MARKS, areas: [number], flows: flowMarks(details, details.partners) },
    places: [],
    bounds: details.balance ? withPartners(bounds, details) : bounds,
    summary: joined([label, kindOf(area, guide).toLowerCase(), count(size, "place")], ", "),
  };
}

/** Arrows should end in view. */
function withPartners([x0, y0, x1, y1]: Box, { partners }: AreaDetails): Box {
  const [xs, ys] = [0, 1].map((axis) => partners.slice(0, FRAMED_PARTNERS).map(({ middle }) => middle[axis]));
  return [Math.min(x0, ...xs), Math.min(y0, ...ys), Math.max(x1, ...xs), Math.max(y1, ...ys)];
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
