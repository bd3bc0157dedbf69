import type { Report } from "../../generated/netatlas";
import { count } from "../explorer/widgets";
import { element } from "../viewer/dom";
import type { Scene } from "../viewer/scene";
import { byId } from "./page";
import type { Credit } from "./source";

/** Says what the map shows, in its corner and in the tab's title. */
export function showCaption(title: string, scene: Scene, { notes }: Report, credit?: Credit): void {
  document.title = `${title} · netatlas`;
  byId("caption-title", HTMLElement).textContent = title;
  showSize(scene);

  const link = byId("caption-credit", HTMLAnchorElement);
  link.hidden = !credit;
  link.textContent = credit?.text ?? "";
  link.href = credit?.url ?? "";

  const details = byId("caption-notes", HTMLDetailsElement);
  details.hidden = notes.length === 0;
  details.replaceChildren(
    element("summary", {}, `${count(notes.length, "note")} on the file`),
    ...notes.map((note) => element("p", {}, note)),
  );
}

export function showSize({ places, regions }: Scene): void {
  byId("caption-size", HTMLElement).textContent =
    `${count(places.x.length, "place")} · ${count(regions.length, "country", "countries")}`;
}
