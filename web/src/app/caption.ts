import type { Scene } from "../viewer/scene";
import { byId } from "./page";
import type { Credit } from "./source";

/** Says what the map shows, in its corner and in the tab's title. */
export function showCaption(title: string, scene: Scene, credit?: Credit): void {
  document.title = `${title} · netatlas`;
  byId("caption", HTMLElement).hidden = false;
  byId("caption-title", HTMLElement).textContent = title;
  byId("caption-size", HTMLElement).textContent = [
    count(scene.places.x.length, "place", "places"),
    count(scene.regionColours.length, "country", "countries"),
  ].join(" · ");

  const link = byId("caption-credit", HTMLAnchorElement);
  link.hidden = !credit;
  link.textContent = credit?.text ?? "";
  link.href = credit?.url ?? "";
}

function count(number: number, one: string, many: string): string {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}
