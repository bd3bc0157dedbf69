import type { Actions, Guide } from "../explorer/guide";
import { button, count, keyed, placeRow } from "../explorer/widgets";
import { element } from "../viewer/dom";
import { labelText, type Scene } from "../viewer/scene";

const MOST_MEMBERS = 100;

export function toggleGroup(place: number, { places, nesting }: Scene, actions: Actions): void {
  const wasOpen = nesting?.members[place].opens !== undefined;
  const done = `${labelText(places, place)} is ${wasOpen ? "closed" : "open"}`;
  actions.regroup(({ service }) => service.openGroup(place, !wasOpen), done, place);
}

/** For a group's details, where the keyboard reaches it. */
export function groupButtons(place: number, { scene }: Guide, actions: Actions): HTMLElement[] {
  const member = scene.nesting?.members[place];
  if (!member?.isGroup) return [];
  const name = member.opens === undefined ? "Open the group" : "Close the group";
  return [
    keyed(
      "group",
      button(name, () => toggleGroup(place, scene, actions), "wide"),
    ),
  ];
}

/** The group around a place. */
export async function parentFacts(place: number, { scene, service }: Guide, actions: Actions) {
  const parent = scene.nesting?.members[place].parent;
  if (parent === undefined) return [];
  const { id, label } = await service.mention(parent);
  return [["In", button(label, () => actions.go({ kind: "place", id }, { fly: true }), "link")] as const];
}

export async function memberList(
  group: number,
  { scene, service }: Guide,
  actions: Actions,
): Promise<Node[]> {
  const places =
    scene.nesting?.members.flatMap(({ parent }, place) => (parent === group ? [place] : [])) ?? [];
  if (places.length === 0) return [];
  const members = await Promise.all(places.slice(0, MOST_MEMBERS).map((place) => service.mention(place)));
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
