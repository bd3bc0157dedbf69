import type { Links } from "../../generated/netatlas";
import { element, icon } from "../viewer/dom";
import { hasRegions, type Scene } from "../viewer/scene";
import { colourOf } from "../viewer/style";
import type { Filtered, Styling } from "../viewer/styling";
import type { Theme } from "../viewer/theme";
import type { Actions, Guide } from "./guide";
import { lineKey } from "./line-key";
import { renaming } from "./renaming";
import { checkbox, field, figure, iconButton, keyed, refill, row, select, userText } from "./widgets";
import { WORDINGS } from "./wording";

export interface LegendActions extends Actions {
  colourBy(attribute: string | undefined): void;
  showLinks(links: Links | undefined): void;
  /** The hidden classes of the styling have changed. */
  refilter(): void;
}

export interface Contents {
  readonly guide: Guide;
  readonly styling: Styling;
  readonly colour: string | undefined;
  readonly theme: Theme;
}

const SQUARE = "M-1-1h2v2h-2z";
const PLATE =
  "M-.7-.75h1.4a.5 .5 0 0 1 .5 .5v.5a.5 .5 0 0 1-.5 .5h-1.4a.5 .5 0 0 1-.5-.5v-.5a.5 .5 0 0 1 .5-.5";
const LINK_NAMES: Record<Links, string> = { none: "Roads only", near: "Also near links", all: "All" };
const PLATE_NAMES = {
  single: "Drawn once",
  copied: "One of several copies",
  unimportant: "Unimportant, one per edge",
};

/** The key to the map: its classes, which filter, its countries, which one can open and rename, and its lines. */
export class Legend {
  readonly #body = element("div", { className: "body" });
  readonly #details = element("details", {}, element("summary", {}, "Legend"), this.#body);
  readonly element = element(
    "section",
    { className: "legend card", ariaLabel: "Legend", hidden: true },
    this.#details,
  );

  constructor(private readonly actions: LegendActions) {}

  show({ guide, styling: { types, colours }, colour, theme }: Contents): void {
    const { nodeAttributes, report } = guide.about;
    const { region, regions, editing, hasLevels } = WORDINGS[guide.scene.layout];
    const attributes = nodeAttributes.filter(
      (name) => name !== report.roles.label && name !== report.roles.type,
    );
    const options = [
      ["", types ? "Type" : hasRegions(guide.scene) ? region : "Nothing"] as const,
      ...attributes.map((name) => [name, name] as const),
    ];
    const picker = select(options, colour ?? "", (name) => this.actions.colourBy(name || undefined));
    const typeSwatch = (classes: Filtered, index: number) =>
      swatch(classes.shapes[index], colours ? "none" : colourOf(classes.swatches[index], theme));
    const colourSwatch = (classes: Filtered, index: number) =>
      swatch(SQUARE, colourOf(classes.swatches[index], theme));
    const countries = guide.scene.regions.map((_, region) =>
      this.#country(guide, region, colours ? undefined : theme),
    );
    refill(this.#body, [
      ...(attributes.length ? [field("Colour by", keyed("colour", picker))] : []),
      ...(hasLevels ? this.#linkSwitch(guide) : []),
      ...(colours ? [this.#filter(colour ?? "", colours, colourSwatch)] : []),
      ...(types ? [this.#filter("Types", types, typeSwatch)] : []),
      ...(colours || editing ? [] : plateKey(guide.scene, theme)),
      ...guide.tools.flatMap((tool) => tool.legend?.(theme) ?? []),
      ...(hasRegions(guide.scene)
        ? [
            element("h2", {}, regions),
            element("ul", { className: "countries", ariaLabel: regions }, ...countries),
          ]
        : []),
      ...(hasLevels ? lineKey(guide, theme) : []),
    ]);
    this.element.hidden = !this.#body.hasChildNodes();
  }

  #filter(
    name: string,
    classes: Filtered,
    swatchOf: (classes: Filtered, index: number) => Node,
  ): HTMLElement {
    const rows = classes.names.map((name, index) => {
      const box = checkbox(!classes.hidden.has(index), (isShown) => {
        classes.hidden[isShown ? "delete" : "add"](index);
        this.actions.refilter();
      });
      return element(
        "label",
        { className: "row" },
        box,
        swatchOf(classes, index),
        userText(name),
        " ",
        element("small", {}, figure(classes.sizes[index])),
      );
    });
    return element("fieldset", {}, element("legend", {}, userText(name)), ...rows);
  }

  #country({ scene, edits }: Guide, area: number, theme: Theme | undefined): HTMLElement {
    const { id, label, size, colour } = scene.regions[area];
    const open = () => this.actions.go({ kind: "area", id }, { fly: true });
    const visit = row(label, figure(size), open, (isOn) => this.actions.hover(isOn ? { area } : undefined));
    visit.prepend(swatch(SQUARE, theme?.countries[colour].fill ?? "none"));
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
    const [own, all] = [this.element.getBoundingClientRect(), container.getBoundingClientRect()];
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

function swatch(shape: string, colour: string): SVGElement {
  const drawing = icon(shape);
  drawing.setAttribute("viewBox", "-1.3 -1.3 2.6 2.6");
  drawing.classList.add("swatch");
  drawing.style.fill = colour;
  return drawing;
}
