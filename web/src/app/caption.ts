import type { About, Layout, Note } from "../../generated/netatlas";
import { isGuess } from "../explorer/notes";
import { button, count, joined, userText } from "../explorer/controls/widgets";
import { countLinks, countRegions, WORDINGS } from "../explorer/wording";
import { element } from "../viewer/dom";
import { hasRegions, type Scene } from "../viewer/scene";
import { inPageWords, noteInPageWords } from "./messages";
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
  if (credit?.url) link.href = credit.url;
  else link.removeAttribute("href");
}

export function showSize(scene: Scene, { nodeCount, report, excerpt }: About): void {
  const { layout, places, regions, nesting } = scene;
  const size = count(places.x.length, "place");
  byId("caption-size", HTMLElement).textContent = joined([
    nesting || nodeCount === places.x.length ? size : `${count(nodeCount, "node")} in ${size}`,
    hasRegions(scene) && countRegions(layout, regions.filter(({ label }) => label).length),
    nesting && count(nesting.members.filter(({ isGroup }) => isGroup).length, "group"),
  ]);
  byId("caption-links", HTMLElement).textContent = countLinks(scene) ?? "";
  const notes = showsNotesOpenly(layout) ? report.notes.filter((note) => !isGuess(note)) : [];
  byId("caption-notes", HTMLElement).replaceChildren(
    ...(excerpt ? [element("li", {}, excerpt)] : []),
    ...notes.map(({ text }) => element("li", {}, inPageWords(text))),
  );
}

/** What the user can do about how the map's files were read. */
export interface Remedies {
  /** Only for the user's own files. */
  readonly readAgain?: () => void;
  readonly addNodeTable?: () => void;
  readonly followPositions: (names: readonly [x: string, y: string]) => void;
}

/** Says what was read and guessed, which attribute took which role, and what was repaired. */
export function showReport(
  { options, report, edgeCount, directed, positions }: About,
  remedies: Remedies,
): void {
  const { readAgain, addNodeTable, followPositions } = remedies;
  const { format, roles } = report;
  // A guess that can be changed must be seen, since the whole map may rest on it.
  const guesses = readAgain ? report.notes.filter(isGuess) : [];
  const isFolded = (note: Note) => (isGuess(note) ? !readAgain : !showsNotesOpenly(options.layout));
  const notes = report.notes.filter(isFolded).map(noteInPageWords);
  const guessed = byId("caption-guesses", HTMLElement);
  guessed.hidden = guesses.length === 0;
  guessed.replaceChildren(
    element("ul", {}, ...guesses.map(({ text }) => element("li", {}, inPageWords(text)))),
    ...(readAgain ? [button("Change", readAgain)] : []),
  );
  const played = ROLES.flatMap((role) =>
    roles[role] ? [element("li", {}, `${ROLE_NAMES[role]} from `, userText(`“${roles[role]}”`))] : [],
  );
  const isAtlas = (options.layout ?? "atlas") === "atlas";
  const details = byId("caption-report", HTMLDetailsElement);
  details.hidden = details.open = false;
  details.replaceChildren(
    element("summary", {}, `How it was read${notes.length ? ` (${count(notes.length, "note")})` : ""}`),
    element("p", {}, `${format}, with ${count(edgeCount, `${directed ? "directed" : "undirected"} edge`)}`),
    element("ul", {}, ...played, ...notes.map((note) => element("li", {}, note))),
    ...(readAgain ? [button("Read it differently", readAgain), " "] : []),
    ...(addNodeTable ? [button("Add a table of nodes", addNodeTable)] : []),
    ...(positions && isAtlas && !roles.x
      ? [" ", button("Follow its positions", () => followPositions(positions))]
      : []),
  );
}

/** Whoever prints a figure must know what it leaves out. */
function showsNotesOpenly(layout: Layout = "atlas"): boolean {
  return WORDINGS[layout].editing !== undefined;
}
