import type { About } from "../../generated/netatlas";
import { button, count, joined, userText } from "../explorer/widgets";
import { countRegions } from "../explorer/wording";
import { element } from "../viewer/dom";
import type { Scene } from "../viewer/scene";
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

export function showSize({ layout, places, regions }: Scene, { nodeCount }: About): void {
  const size = count(places.x.length, "place");
  byId("caption-size", HTMLElement).textContent = joined([
    nodeCount === places.x.length ? size : `${count(nodeCount, "node")} in ${size}`,
    countRegions(layout, regions.length),
  ]);
}

/** Says what was read, which attribute took which role, and what was repaired. */
export function showReport(
  { report, edgeCount, directed }: About,
  readAgain: (() => void) | undefined,
): void {
  const { format, roles, notes } = report;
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
