import type { Links } from "../../../generated/netatlas";
import { element, icon } from "../../viewer/dom";
import { hasRegions, type Scene } from "../../viewer/scene";
import { swatchOf } from "../../viewer/look/styling";
import type { Theme } from "../../viewer/look/theme";
import { filterControls } from "../analysis/filters";
import type { Actions, Guide } from "../guide";
import { lineKey } from "./line-key";
import { placeKey } from "./place-key";
import { renaming } from "../details/renaming";
import { shadeOf, styleKeys, styleMenus } from "./style-key";
import {
  field,
  figure,
  iconButton,
  joined,
  keyed,
  refill,
  row,
  select,
  SQUARE,
  swatch,
} from "../controls/widgets";
import { WORDINGS } from "../wording";

export interface LegendActions extends Actions {
  showLinks(links: Links | undefined): void;
}

const PLATE =
  "M-.7-.75h1.4a.5 .5 0 0 1 .5 .5v.5a.5 .5 0 0 1-.5 .5h-1.4a.5 .5 0 0 1-.5-.5v-.5a.5 .5 0 0 1 .5-.5";
const LAYERS = "M8 2.5l6 3.2-6 3.2-6-3.2zM2 9.8L8 13l6-3.2";
const LINK_NAMES: Record<Links, string> = { none: "Roads only", near: "Also near links", all: "All" };
const PLATE_NAMES = {
  single: "Drawn once",
  copied: "One of several copies",
  unimportant: "Unimportant, one per edge",
};

/** The key to the map: what its colours and signs mean, its style and its filters, and its countries. */
export class Legend {
  readonly #body = element("div", { className: "body" });
  /** A map that leaves places out must say so, also while its legend is closed. */
  readonly #status = element("small");
  readonly #details = element(
    "details",
    {},
    element("summary", {}, icon(LAYERS), element("span", {}, "Legend"), this.#status),
    this.#body,
  );
  readonly element = element(
    "section",
    { className: "legend card", ariaLabel: "Legend", hidden: true },
    this.#details,
  );

  constructor(private readonly actions: LegendActions) {}

  show(guide: Guide, theme: Theme): void {
    const { scene, about } = guide;
    const { regions, editing, hasLevels } = WORDINGS[scene.layout];
    // In a file for others, the land of those who were left out has no name.
    const countries = scene.regions.flatMap(({ label }, region) =>
      label ? this.#country(guide, region, theme) : [],
    );
    const isFiltered = about.matchCount !== undefined || about.presentation.where?.length;
    const shown =
      about.matchCount === undefined
        ? "filtered"
        : `${figure(about.matchCount)} of ${figure(about.nodeCount)} match`;
    const status = joined([
      Boolean(isFiltered) && shown,
      about.setSize !== undefined && `set of ${figure(about.setSize)}`,
    ]);
    this.#status.textContent = status && ` · ${status}`;
    const key = [
      ...styleKeys(guide, theme, this.actions),
      ...(scene.colours || editing ? [] : plateKey(scene, theme)),
      ...guide.tools.flatMap((tool) => tool.legend?.(theme) ?? []),
    ];
    const signs = hasLevels ? [...placeKey(guide, theme), ...lineKey(guide, theme)] : [];
    const menus = [
      ...styleMenus(guide, this.actions),
      ...(hasLevels ? this.#linkSwitch(guide) : []),
      ...filterControls(guide, this.actions),
    ];
    refill(this.#body, [
      // Two keys would push the menus out of sight, and that of the user's own data matters more.
      ...(key.length > 0 ? [...key, ...menus, ...signs] : [...signs, ...menus]),
      ...(hasRegions(guide.scene)
        ? [
            element("h2", {}, regions),
            element("ul", { className: "countries", ariaLabel: regions }, ...countries),
          ]
        : []),
    ]);
    this.element.hidden = !this.#body.hasChildNodes();
  }

  #country(guide: Guide, area: number, theme: Theme): HTMLElement {
    const { scene, edits } = guide;
    const { id, label, size, colour } = scene.regions[area];
    const open = () => this.actions.go({ kind: "area", id }, { fly: true });
    const visit = row(label, figure(size), open, (isOn) => this.actions.hover(isOn ? { area } : undefined));
    const own = scene.colours?.isDense ? "none" : theme.countries[colour].fill;
    visit.prepend(swatch(SQUARE, scene.shades ? shadeOf(swatchOf(scene.shades, area), guide, theme) : own));
    if (!edits) return element("li", {}, visit);
    const pencil = iconButton(
      `Rename ${label}`,
      "M3 13l.7-3L11 2.7 13.3 5 6 12.3zM9.5 4.2l2.3 2.3",
      () => {},
    );
    return renaming(element("li"), [visit], pencil, area, label, edits, this.actions);
  }

  #linkSwitch({ about, links }: Guide): Node[] {
    const choose = (chosen: string) =>
      this.actions.showLinks(links.choices.find((links) => links === chosen));
    const menu = select(
      links.choices.map((links) => [links, LINK_NAMES[links]]),
      about.options.links ?? "near",
      choose,
    );
    return links.choices.length > 1 ? [field("Links", keyed("links", menu))] : [];
  }

  /** How far it reaches into the map from the right, while it is open. */
  covers(container: Element): number {
    const [own, all] = [this.#body.getBoundingClientRect(), container.getBoundingClientRect()];
    return this.#details.open && own.width > 0 ? all.right - own.left : 0;
  }
}

/** What the plates' colours mean, on a map where they differ. */
function plateKey({ places }: Scene, theme: Theme): Node[] {
  if (!places.batches.some(({ tags }) => tags.includes("copied") || tags.includes("unimportant"))) return [];
  const rows = (["single", "copied", "unimportant"] as const).flatMap((kind) => {
    const size = places.batch.filter((batch) => places.batches[batch].tags.includes(kind)).length;
    const { fill, edge } = theme.poster.plates[kind];
    const plate = swatch(PLATE, fill);
    plate.style.stroke = edge;
    const parts = [plate, PLATE_NAMES[kind], " ", element("small", {}, figure(size))];
    return size ? [element("li", { className: "row key" }, ...parts)] : [];
  });
  return [element("h2", {}, "Plates"), element("ul", { ariaLabel: "Plates" }, ...rows)];
}
