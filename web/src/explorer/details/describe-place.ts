import type { Direction, Mention, PlaceDetails } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import type { Marks } from "../../viewer/marks";
import { areasOf, lineage, whereFacts } from "./areas";
import { copyList } from "./copy-list";
import type { Actions, Edits, Guide, Description } from "../guide";
import { trend } from "../time/bars";
import { NEW_TRIP } from "../state";
import {
  button,
  count,
  facts,
  field,
  figure,
  joined,
  keyed,
  pagedList,
  placeRow,
  select,
} from "../controls/widgets";
import { hasSimilarities, neighbourhoodOf, scopeOf, strengthOf, whereabouts, WORDINGS } from "../wording";

/** The labels of more copies than this would bury their tie. */
const MOST_LABELLED_COPIES = 24;
const ARROWS: Record<Direction, string> = { out: "outgoing", in: "incoming", both: "" };

export async function describePlace(
  { id, copy }: { id: string; copy?: string },
  guide: Guide,
  actions: Actions,
): Promise<Description | undefined> {
  const { scene, queries, edits, tools } = guide;
  const found = await queries.find(id);
  if (!found) return undefined;
  const details = await queries.place(found.place);
  const { at, copies, level, weight, loopWeight, attributes, neighbours } = details;
  const { hasLevels } = WORDINGS[scene.layout];
  const hasCopies = copies.length > 1;
  const selected = hasCopies ? copies.find((other) => other.copy === copy) : at;
  const regionName = selected && scene.regions[selected.region].label;
  // A copy may lie in another region than the first, and only an atlas has provinces.
  const around = regionName ? lineage(await areasOf(guide), hasCopies ? selected.region : details.area) : [];
  const more = await Promise.all(
    tools.map(async (tool) => (selected && (await tool.detailsOf?.(selected.place, guide))) ?? {}),
  );
  const activity = guide.about.timeline && (await guide.analysis?.queries.placeActivity(at.place));
  const isEquation = ([name]: [string, string]) => name === "equation" && guide.about.hasReactions;
  const startTrip = (end: "from" | "to") => () => actions.go({ ...NEW_TRIP, [end]: id });
  return {
    title: at.label,
    body: [
      element(
        "div",
        { className: "buttons" },
        button("Route from here", startTrip("from")),
        button("Route to here", startTrip("to")),
        ...(guide.analysis ? [1, 2] : []).map((steps) =>
          keyed(
            `around-${steps}`,
            button(`${count(steps, "step")} around`, () =>
              actions.choose({ set: [id], steps }, { fly: true }),
            ),
          ),
        ),
        ...(hasCopies ? [tieButton(at, actions)] : []),
        ...more.flatMap(({ buttons = [] }) => buttons),
      ),
      ...(hasCopies ? copyList(copies, selected, guide, actions) : []),
      facts([
        ...attributes.filter(isEquation).map(([, equation]) => ["Equation", equation] as const),
        ...whereFacts(around, guide, actions),
        ...(details.isGuest ? [["In the file", "No district. It is put with its neighbours"] as const] : []),
        ...more.flatMap(({ facts = [] }) => facts),
        ...(hasLevels ? [["Zoom level", `${level} of ${scene.levelReveals.length}`] as const] : []),
        ...(details.isUnimportant ? [["Unimportant", "A copy for each edge"] as const] : []),
        ["Importance", figure(weight)],
        ...(loopWeight === undefined
          ? []
          : [["Loop", strengthOf(loopWeight, guide.about) ?? "Linked to itself"] as const]),
        ...(id === at.label ? [] : [["Id", new Text(id)] as const]),
        ...attributes.filter((attribute) => !isEquation(attribute)),
      ]),
      ...trend(guide, activity, "Neighbours"),
      ...(hasLevels && edits ? levelPicker(details, scene.levelReveals.length, edits, actions) : []),
      ...more.flatMap(({ lists = [] }) => lists),
      element(
        "h3",
        {},
        count(neighbours.length, hasSimilarities(guide.about) ? "similar node" : "neighbour"),
      ),
      ...scopeOf(guide.about),
      neighbourList(details, guide, actions),
    ],
    marks: marksOf(details, selected),
    tie: at,
    places: (selected ? [selected] : copies).map(({ place }) => place),
    summary: joined(
      [
        at.label,
        hasLevels && `level ${level}`,
        regionName && `in ${regionName}`,
        hasCopies && `${figure(copies.length)} copies`,
        count(neighbours.length, "neighbour"),
      ],
      ", ",
    ),
  };
}

/** The links of all copies, and the labels around the selected one. */
function marksOf({ copies, neighbours }: PlaceDetails, selected: Mention | undefined): Marks {
  const steps = neighbours.map(([step]) => step);
  const near = steps.filter(({ from }) => from.place === selected?.place).map(({ to }) => to);
  return {
    lines: neighbours.map(([{ from, to, level }, direction]) => ({
      from: from.place,
      to: to.place,
      isRoad: level !== undefined,
      tone: "link",
      direction,
    })),
    chief: selected ? [selected.place] : [],
    stops: [],
    neighbours: [...near, ...(copies.length > MOST_LABELLED_COPIES ? [] : copies)].map(({ place }) => place),
  };
}

function tieButton({ id }: Mention, actions: Actions): HTMLElement {
  const toggle = button(
    actions.isTied(id) ? "Untie the copies" : "Keep the copies tied",
    () => actions.toggleTie(id),
    "wide",
  );
  toggle.title = "Or Shift-click a copy on the map";
  return keyed("tie", toggle);
}

function levelPicker(
  { at, level, pin }: PlaceDetails,
  levelCount: number,
  edits: Edits,
  actions: Actions,
): Node[] {
  if (levelCount === 1) return [];
  const levels = Array.from({ length: levelCount }, (_, index) => [`${index + 1}`, `${index + 1}`] as const);
  const menu = select([["", "Automatic"], ...levels], String(pin ?? ""), (value) => {
    const done = value ? `${at.label} is pinned to level ${value}` : `${at.label} is no longer pinned`;
    actions.edit(() => edits.pin(at.place, value ? Number(value) : undefined), done);
  });
  const picker = field("Move to level", keyed("level", menu));
  if (pin === undefined || pin <= level) return [picker];
  return [
    picker,
    element("p", {}, `A level ${level} road has no way round it, so only its label waits for level ${pin}.`),
  ];
}

function neighbourList(
  { at, neighbours }: PlaceDetails,
  { scene, about }: Guide,
  actions: Actions,
): HTMLElement {
  return pagedList("Neighbours, the strongest first", neighbours, ([step, direction]) => {
    const walk = () => actions.go({ kind: "place", id: step.to.id, copy: step.to.copy }, { fly: true });
    const isElsewhere = at.copies > 1 || whereabouts(scene, step.to) !== whereabouts(scene, at);
    const way = WORDINGS[scene.layout].wayOf(step, scene) ?? (isElsewhere && whereabouts(scene, step.to));
    const plain = step.relations?.some(Boolean) ? [] : [ARROWS[direction], way];
    const note = joined([...plain, neighbourhoodOf(step, about), step.to.isHidden && "filtered out"]);
    return placeRow(step.to, note, actions, walk);
  });
}
