import type { About, Layout } from "../../generated/netatlas";
import { button, count, joined, userText } from "../explorer/widgets";
import { countRegions, WORDINGS } from "../explorer/wording";
import { element } from "../viewer/dom";
import { hasRegions, type Scene } from "../viewer/scene";
import { byId } from "./page";
import { ROLE_NAMES, ROLES } from "./roles";
import type { Credit } from "./source";

/** Says what the map shows, in its corner and in the tab's title. */
export function showCaption(title: string, credit?: Credit): void {
  document.title = `${title} · netatlas`;
  byId("caption-title", HTMLElement).textContent = title;
  const link = byId("caption-credit", HTMLAnchorElement);
  link.hidden = !credit;
  link.textContent = credit?.text ?? "";
  link.href = credit?.url ?? "";
}

export function showSize(scene: Scene, { nodeCount, report }: About): void {
  const { layout, places, regions, nesting } = scene;
  const size = count(places.x.length, "place");
  byId("caption-size", HTMLElement).textContent = joined([
    nesting || nodeCount === places.x.length ? size : `${count(nodeCount, "node")} in ${size}`,
    hasRegions(scene) && countRegions(layout, regions.length),
    nesting && count(nesting.members.filter(({ isGroup }) => isGroup).length, "group"),
  ]);
  const notes = showsNotesOpenly(layout) ? report.notes : [];
  byId("caption-notes", HTMLElement).replaceChildren(...notes.map((note) => element("li", {}, note)));
}

/** Says what was read, which attribute took which role, and what was repaired. */
export function showReport(
  { options, report, edgeCount, directed }: About,
  readAgain: (() => void) | undefined,
): void {
  const { format, roles } = report;
  const notes = showsNotesOpenly(options.layout) ? [] : report.notes;
  const played = ROLES.flatMap((role) =>
    roles[role] ? [element("li", {}, `${ROLE_NAMES[role]} from `, userText(`“${roles[role]}”`))] : [],
  );
  const details = byId("caption-report", HTMLDetailsElement);
  details.hidden = details.open = false;
  details.replaceChildren(
    element("summary", {}, `How it was read${notes.length ? ` (${count(notes.length, "note")})` : ""}`),
    element("p", {}, `${format}, with ${count(edgeCount, `${directed ? "directed" : "undirected"} edge`)}`),
    element("ul", {}, ...played, ...notes.map((note) => element("li", {}, note))),
    ...(readAgain ? [button("Read it differently", readAgain)] : []),
  );
}

/** Whoever prints a figure must know what it leaves out. */
function showsNotesOpenly(layout: Layout = "atlas"): boolean {
  return WORDINGS[layout].editing !== undefined;
}
