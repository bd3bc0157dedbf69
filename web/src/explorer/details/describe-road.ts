import { element } from "../../viewer/dom";
import { NO_MARKS } from "../../viewer/marks";
import type { Actions, Guide, Description } from "../guide";
import { button, count, facts, figure, joined, keyed, placeRow } from "../controls/widgets";
import { trend } from "../time/bars";
import { ARROW_SIGNS, relationsOf, scopeOf, whereabouts, WORDINGS } from "../wording";

/** So many edges show their attributes. More are summed up, and have their rows in the table. */
const FEW = 3;

export async function describeRoad(
  ids: { from: string; to: string },
  guide: Guide,
  actions: Actions,
): Promise<Description | undefined> {
  const { scene, about, queries, analysis } = guide;
  const [start, end] = await Promise.all([queries.find(ids.from), queries.find(ids.to)]);
  const details = start && end && (await queries.link(start.place, end.place));
  if (!details) return undefined;
  const { step, direction, summary } = details;
  const { from } = step;
  const way = WORDINGS[scene.layout].wayOf(step, scene);
  const title = `${from.label} ${ARROW_SIGNS[direction]} ${step.to.label}`;
  const ends = [from, step.to];
  const places = ends.map(({ place }) => place);
  const rows = ends.map((at) => {
    const walk = () => actions.go({ kind: "place", id: at.id, copy: at.copy }, { fly: true });
    return element("li", {}, placeRow(at, whereabouts(scene, at), actions, walk));
  });
  const { distance } = about.report.roles;
  const [measure, amount] = distance ? ["Length", step.length] : ["Strength", step.weight];
  const sources =
    summary.count > 1 ? `, ${distance ? "the shortest of" : "from"} ${count(summary.count, "edge")}` : "";
  const hasRelations = summary.ways.some(({ relations }) => relations.length > 0);
  const eachWay = summary.ways.flatMap(({ count: edges, relations }, side) => {
    const name =
      about.directed && direction === "both" ? `${ends[side].label} → ${ends[1 - side].label}` : "Relation";
    const kinds = relations
      .map(([kind, count]) => (edges > relations.length ? `${kind} ${figure(count)}` : kind))
      .join(", ");
    const weight = step.eachWay && !distance ? step.eachWay[side] : undefined;
    const amount =
      weight !== undefined && !(weight === edges && edges === relations.length) && figure(weight);
    const inEdges = weight !== undefined && weight !== edges && edges > 1 && count(edges, "edge");
    const said = joined([joined([amount, inEdges], ", from "), kinds], ": ");
    return said ? [[name, said] as const] : [];
  });
  const isListed = summary.count <= FEW || !analysis;
  const when = !isListed || summary.count > summary.edges.length ? [...new Set(summary.times)] : [];
  const attributes = (isListed ? summary.edges.flat() : []).filter(
    ([name]) => summary.count > 1 || name !== about.relation,
  );
  const activity =
    !isListed && about.timeline ? await analysis.queries.placeActivity(from.place, step.to.place) : undefined;
  const list = () => actions.list({ tab: "edges", between: [from.id, step.to.id] });
  return {
    title,
    body: [
      ...scopeOf(about),
      facts([
        ...(hasRelations ? eachWay : []),
        ...(way
          ? [[hasRelations ? "On the map" : "Kind", way[0].toUpperCase() + way.slice(1)] as const]
          : []),
        ...(way && step.level
          ? [["Zoom level", `${step.level} of ${scene.levelReveals.length}`] as const]
          : []),
        [measure, figure(amount) + sources],
        ...(hasRelations ? [] : eachWay),
        ...(when.some(Boolean) ? [["When", when.map((time) => time ?? "…").join(" to ")] as const] : []),
        ...attributes,
      ]),
      ...trend(guide, activity, ""),
      ...(analysis && summary.count > 1
        ? [keyed("list", button(`List its ${count(summary.count, "edge")} in a table`, list))]
        : []),
      element("ol", { ariaLabel: "Ends" }, ...rows),
    ],
    marks: {
      ...NO_MARKS,
      lines: [{ from: places[0], to: places[1], isRoad: step.level !== undefined, tone: "route", direction }],
      stops: places,
    },
    places,
    summary: joined(
      [title, relationsOf(step, about, ["", "back: "]) || way, `${measure.toLowerCase()} ${figure(amount)}`],
      ", ",
    ),
  };
}
