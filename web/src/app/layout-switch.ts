import type { Layout } from "../../generated/netatlas";
import { LAYOUTS } from "./layouts";
import { byId } from "./page";

/** The toolbar's menu of layouts. It names the one on show, since a build may fail or be cancelled. */
export function offerLayouts(shown: Layout, choose: (layout: Layout) => void): void {
  const menu = byId("layout", HTMLSelectElement);
  menu.replaceChildren(...Object.entries(LAYOUTS).map(([layout, { name }]) => new Option(name, layout)));
  menu.value = shown;
  menu.hidden = false;
  menu.onchange = () => {
    choose(menu.value as Layout);
    menu.value = shown;
  };
}
