// What an area sends and receives, and the links between two areas.
import type { AreaDetails, AreaName, Named, Partner } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { type Flow, NO_MARKS } from "../../viewer/marks";
import { button, count, facts, figure, joined, pagedList, percent, row, section } from "../controls/widgets";
import type { Actions, Description, Guide } from "../guide";
import { scopeOf, strengthOf } from "../wording";
import { areasOf, whereFacts } from "./areas";

const FIRST_ROWS = 4;

/** Without direction, an area has its corridors instead. */
export function flowMarks(
  { middle, balance, fullFlow }: AreaDetails,
  partners: readonly Partner[],
): Flow[] | undefined {
  const flows = partners.flatMap(({ middle: other, ways }) =>
    ways.map(({ weight }, side): Flow => {
      const [from, to] = side ? [other, middle] : [middle, other];
      return { from, to, share: Math.abs(weight) / fullFlow, tone: side ? "received" : "sent" };
    }),
  );
  return balance && flows.filter(({ share }) => share > 0).sort((a, b) => a.share - b.share);
}

export function partnerLists(
  own: number,
  { partners, balance, outerWeight }: AreaDetails,
  areas: readonly AreaName[],
  actions: Actions,
): Node[] {
  const partnerRow = (other: number, note: string, ends: readonly number[]) =>
    row(
      areas[other].label,
      note,
      () => actions.go({ kind: "corridor", from: areas[ends[0]].id, to: areas[ends[1]].id }, { fly: true }),
      (isOn) => actions.hover(isOn ? { corridor: [own, other] } : undefined),
    );
  if (!balance)
    return section("Most linked to", partners, ({ area, weight }) =>
      partnerRow(area, percent(weight / outerWeight), [own, area]),
    );
  return (["sent", "received"] as const).flatMap((tone, side) => {
    const flows = partners
      .filter(({ ways }) => ways[side].count > 0)
      .sort((a, b) => b.ways[side].weight - a.ways[side].weight);
    const [heading, ...list] = section(
      side ? "Receives from" : "Sends to",
      flows,
      ({
        area,
        ways: {
          [side]: { weight },
        },
      }) =>
        partnerRow(
          area,
          `${figure(weight)} · ${percent(Math.abs(weight) / balance[side])}`,
          side ? [area, own] : [own, area],
        ),
      FIRST_ROWS,
    );
    if (!(heading instanceof HTMLElement)) return [];
    heading.classList.add(tone);
    heading.append(" ", element("small", {}, `${figure(balance[side])} in all`));
    return [heading, ...list];
  });
}

/** The links between two areas, or those within one. With direction, they are those from the first to the second. */
export async function describeCorridor(
  ids: { from: string; to: string },
  guide: Guide,
  actions: Actions,
): Promise<Description | undefined> {
  const { about, queries, analysis } = guide;
  const areas = await areasOf(guide);
  const ends = [ids.from, ids.to].map((id) => areas.findIndex((area) => area.id === id));
  const [first, second] = ends.includes(-1) ? [] : await Promise.all(ends.map((end) => queries.area(end)));
  if (!first || !second) return undefined;
  // A site knows only the strongest partners of each.
  const partner =
    (await analysis?.queries.between(ends[0], ends[1])) ??
    first.partners.find(({ area }) => area === ends[1]);
  const ways = partner?.ways ?? second.partners.find(({ area }) => area === ends[0])?.ways.toReversed();
  if (!ways && !analysis) return undefined;
  const [forth = NOTHING, back = NOTHING] = ways ?? [];
  const [sign, isInner] = [about.directed ? "→" : "–", ends[0] === ends[1]];
  const names = ends.map((end) => areas[end].label);
  const title = isInner ? `Within ${names[0]}` : names.join(` ${sign} `);
  const amount = (way: typeof forth) =>
    joined([count(way.count, "link"), strengthOf(way.weight, about)], ", ");
  const turn = () => actions.go({ kind: "corridor", from: ids.to, to: ids.from });
  const carrier = ([[id, label], weight]: [Named, number]) =>
    row(label, `${figure(weight)} · ${percent(Math.abs(weight / forth.weight))}`, () =>
      actions.go({ kind: "place", id }, { fly: true }),
    );
  const sides = partner || about.directed ? names : names.toReversed();
  const headings = about.directed
    ? ["Who sends it", "Who receives it"]
    : sides.map((name) => `Who carries it in ${name}`);
  const between = { area: ends[1], middle: second.middle, weight: 0, ways: [forth, back] };
  return {
    title,
    body: [
      ...scopeOf(about),
      facts([
        ...[...new Set(ends)].flatMap((end) => whereFacts([areas[end]], guide, actions)),
        [isInner ? "Inside" : about.directed ? "This way" : "Between them", amount(forth)],
        ...(about.directed && !isInner
          ? [["The other way", button(amount(back), turn, "link")] as const]
          : []),
      ]),
      ...(isInner && !about.directed ? [] : forth.carriers).flatMap((carriers, side) =>
        section(headings[side], carriers, carrier, FIRST_ROWS),
      ),
      element(
        "h3",
        {},
        forth.links.length < forth.count ? `The ${figure(forth.links.length)} strongest links` : "The links",
      ),
      pagedList("Links, the strongest first", forth.links, ([[from, start], [to, end], weight]) =>
        row(`${start} ${sign} ${end}`, strengthOf(weight, about) ?? "", () =>
          actions.go(from === to ? { kind: "place", id: from } : { kind: "road", from, to }, { fly: true }),
        ),
      ),
    ],
    marks: { ...NO_MARKS, areas: ends, flows: isInner ? [] : flowMarks(first, [between]) },
    places: [],
    bounds: [0, 1, 2, 3].map((side) =>
      Math[side < 2 ? "min" : "max"](first.bounds[side], second.bounds[side]),
    ) as Description["bounds"],
    summary: joined([title, amount(forth)], ", "),
  };
}

const NOTHING: Partner["ways"][number] = { weight: 0, count: 0, links: [], carriers: [[], []] };
