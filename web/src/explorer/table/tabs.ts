import { element } from "../../viewer/dom";
import { hasRegions } from "../../viewer/scene";
import { button, keyed } from "../controls/widgets";
import type { Guide } from "../guide";
import { WORDINGS } from "../wording";
import { type Tab, TABS } from "./table-state";

/** Edges are reached from a link, and have a tab only while they are listed. */
export function tabsFor({ scene }: Guide, chosen: Tab): Tab[] {
  const ofRegions: readonly Tab[] = ["countries", "flows", "matrix"];
  return TABS.filter((tab) =>
    tab === "edges" ? chosen === tab : hasRegions(scene) || !ofRegions.includes(tab),
  );
}

export function tabList(guide: Guide, chosen: Tab, onChoose: (tab: Tab) => void): HTMLElement {
  const all = tabsFor(guide, chosen);
  const nameOf = (tab: Tab) =>
    tab === "countries" ? WORDINGS[guide.scene.layout].regions : tab[0].toUpperCase() + tab.slice(1);
  const tabs = all.map((tab) => {
    const properties = {
      role: "tab",
      ariaSelected: String(tab === chosen),
      tabIndex: tab === chosen ? 0 : -1,
    };
    return keyed(
      tab,
      Object.assign(
        button(nameOf(tab), () => onChoose(tab)),
        properties,
      ),
    );
  });
  const list = element(
    "div",
    { className: "tabs", role: "tablist", ariaLabel: "Rows of the table" },
    ...tabs,
  );
  list.onkeydown = (event) => {
    const at = tabs.findIndex((tab) => tab === event.target);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    tabs.at(next % tabs.length)?.focus();
    tabs.at(next % tabs.length)?.click();
  };
  return list;
}
