import { element } from "../../viewer/dom";
import { NO_MARKS } from "../../viewer/marks";
import type { Actions, Guide, Description } from "../guide";
import { count, facts, figure, joined, placeRow } from "../controls/widgets";
import { ARROW_SIGNS, scopeOf, whereabouts, WORDINGS } from "../wording";

/** Of the edges that a road merges, so many show their attributes. */
const MOST_EDGES = 20;

export async function describeRoad(
  ids: { from: string; to: string },
  { scene, about, queries }: Guide,
  actions: Actions,
): Promise<Description | undefined> {
  const [start, end] = await Promise.all([queries.find(ids.from), queries.find(ids.to)]);
  const details = start && end && (await queries.link(start.place, end.place));
  if (!details) return undefined;
  const { step, direction, edges } = details;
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
    edges.length > 1 ? `, ${distance ? "the shortest of" : "from"} ${count(edges.length, "edge")}` : "";
  return {
    title,
    body: [
      ...scopeOf(about),
      facts([
        ...(way ? [["Kind", way[0].toUpperCase() + way.slice(1)] as const] : []),
        ...(way && step.level
          ? [["Zoom level", `${step.level} of ${scene.levelReveals.length}`] as const]
          : []),
        [measure, figure(amount) + sources],
        ...(distance ? [] : (step.eachWay ?? [])).map(
          (weight, side) => [`${ends[side].label} → ${ends[1 - side].label}`, figure(weight)] as const,
        ),
        ...edges.slice(0, MOST_EDGES).flat(),
      ]),
      element("ol", { ariaLabel: "Ends" }, ...rows),
    ],
    marks: {
      ...NO_MARKS,
      lines: [{ from: places[0], to: places[1], isRoad: step.level !== undefined, tone: "route", direction }],
      stops: places,
    },
    places,
    summary: joined([title, way, `${measure.toLowerCase()} ${figure(amount)}`], ", "),
  };
}
