import type { Actions, Guide } from "../explorer/guide";
import { button, count, placeRow } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";

const MOST_MEMBERS = 100;

/** The group around a place. */
export async function parentFacts(place: number, { scene, queries }: Guide, actions: Actions) {
  const parent = scene.nesting?.members[place].parent;
  if (parent === undefined) return [];
  const { id, label } = await queries.mention(parent);
  return [["In", button(label, () => actions.go({ kind: "place", id }, { fly: true }), "link")] as const];
}

export async function memberList(
  group: number,
  { scene, queries }: Guide,
  actions: Actions,
): Promise<Node[]> {
  const places =
    scene.nesting?.members.flatMap(({ parent }, place) => (parent === group ? [place] : [])) ?? [];
  if (places.length === 0) return [];
  const members = await Promise.all(places.slice(0, MOST_MEMBERS).map((place) => queries.mention(place)));
  const rows = members.map((at) => {
    const note = scene.nesting?.members[at.place].isGroup ? "group" : "";
    return element(
      "li",
      {},
      placeRow(at, note, actions, () => actions.go({ kind: "place", id: at.id }, { fly: true })),
    );
  });
  const shown = places.length > MOST_MEMBERS ? `, the first ${MOST_MEMBERS}` : "";
  return [
    element("h3", {}, count(places.length, "member") + shown),
    element("ol", { ariaLabel: "Members" }, ...rows),
  ];
}
