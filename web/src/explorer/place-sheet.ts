import type { Direction, PlaceDetails, Step } from "../../generated/netatlas";
import { element } from "../viewer/dom";
import type { Actions, Guide, Sheet } from "./guide";
import { NEW_TRIP } from "./state";
import { button, count, facts, field, figure, keyed, placeRow, select } from "./widgets";

/** A hub's neighbours come a page at a time. */
const PAGE = 40;
const ARROWS: Record<Direction, string> = { out: "outgoing · ", in: "incoming · ", both: "" };

export function wayOf({ level }: Step): string {
  return level === undefined ? "off the tree" : `level ${level} road`;
}

export async function placeSheet(
  id: string,
  { scene, service }: Guide,
  actions: Actions,
): Promise<Sheet | undefined> {
  const found = await service.find(id);
  if (!found) return undefined;
  const details = await service.place(found.place);
  const { at, level, weight, attributes, neighbours } = details;
  const country = scene.regions[at.region].label;
  const startTrip = (end: "from" | "to") => () => actions.go({ ...NEW_TRIP, [end]: id });
  return {
    title: at.label,
    body: [
      element(
        "div",
        { className: "buttons" },
        button("Route from here", startTrip("from")),
        button("Route to here", startTrip("to")),
      ),
      facts([
        ["Country", button(country, () => actions.visitRegion(at.region), "link")],
        ["Level", `${level} of ${scene.levelReveals.length}`],
        ["Weight", figure(weight)],
        ...(id === at.label ? [] : [["Id", id] as const]),
        ...attributes,
      ]),
      ...levelPicker(details, scene.levelReveals.length, actions),
      element("h3", {}, count(neighbours.length, "neighbour")),
      neighbourList(neighbours, actions),
    ],
    marks: {
      lines: neighbours.map(([step]) => ({
        from: at.place,
        to: step.to.place,
        isRoad: step.level !== undefined,
        tone: "link",
      })),
      chief: [at.place],
      stops: [],
      neighbours: neighbours.map(([step]) => step.to.place),
    },
    places: [at.place],
    summary: `${at.label}, level ${level}, in ${country}, ${count(neighbours.length, "neighbour")}`,
  };
}

function levelPicker({ at, level, pin }: PlaceDetails, levelCount: number, actions: Actions): Node[] {
  if (levelCount === 1) return [];
  const levels = Array.from({ length: levelCount }, (_, index) => [`${index + 1}`, `${index + 1}`] as const);
  const menu = select([["", "Automatic"], ...levels], String(pin ?? ""), (value) => {
    const done = value ? `${at.label} is pinned to level ${value}` : `${at.label} is no longer pinned`;
    actions.edit((service) => service.pin(at.place, value ? Number(value) : undefined), done);
  });
  const picker = field("Move to level", keyed("level", menu));
  if (pin === undefined || pin <= level) return [picker];
  return [
    picker,
    element("p", {}, `A level ${level} road has no way round it, so only its label waits for level ${pin}.`),
  ];
}

function neighbourList(neighbours: PlaceDetails["neighbours"], actions: Actions): HTMLElement {
  const list = element("ol", { ariaLabel: "Neighbours, the strongest first" });
  const addPage = (first: number) => {
    const rows = neighbours.slice(first, first + PAGE).map(([step, direction]) => {
      const walk = () => actions.go({ kind: "place", id: step.to.id }, { fly: true });
      return placeRow(step.to, `${ARROWS[direction]}${wayOf(step)} · ${figure(step.weight)}`, actions, walk);
    });
    list.append(...rows.map((row) => element("li", {}, row)));
    if (first > 0) rows[0].focus();
    if (first + PAGE >= neighbours.length) return;
    const showMore = () => {
      more.remove();
      addPage(first + PAGE);
    };
    const more = list.appendChild(element("li", {}, button("Show more", showMore, "row link")));
  };
  addPage(0);
  return list;
}
