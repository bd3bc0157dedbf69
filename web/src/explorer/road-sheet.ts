import { element } from "../viewer/dom";
import { NO_MARKS } from "../viewer/marks";
import type { Actions, Guide, Sheet } from "./guide";
import { wayOf } from "./place-sheet";
import { count, facts, figure, placeRow } from "./widgets";

/** Of the edges that a road merges, so many show their attributes. */
const MOST_EDGES = 20;

export async function roadSheet(
  ids: { from: string; to: string },
  { scene, service }: Guide,
  actions: Actions,
): Promise<Sheet | undefined> {
  const [start, end] = await Promise.all([service.find(ids.from), service.find(ids.to)]);
  const details = start && end && (await service.link(start.place, end.place));
  if (!details) return undefined;
  const { from, step, direction, edges } = details;
  const title = `${from.label} ${{ out: "→", in: "←", both: "–" }[direction]} ${step.to.label}`;
  const ends = [from, step.to];
  const places = ends.map(({ place }) => place);
  const rows = ends.map((at) => {
    const walk = () => actions.go({ kind: "place", id: at.id }, { fly: true });
    return element("li", {}, placeRow(at, scene.regions[at.region].label, actions, walk));
  });
  return {
    title,
    body: [
      facts([
        ["Level", step.level ? `${step.level} of ${scene.levelReveals.length}` : wayOf(step)],
        ["Weight", figure(step.weight) + (edges.length > 1 ? `, from ${count(edges.length, "edge")}` : "")],
        ...edges.slice(0, MOST_EDGES).flat(),
      ]),
      element("ol", { ariaLabel: "Ends" }, ...rows),
    ],
    marks: {
      ...NO_MARKS,
      lines: [{ from: places[0], to: places[1], isRoad: step.level !== undefined, tone: "route" }],
      stops: places,
    },
    places,
    summary: `${title}, ${wayOf(step)}, weight ${figure(step.weight)}`,
  };
}
