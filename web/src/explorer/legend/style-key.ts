// The part of the legend that chooses a style, and says what its colours, sizes and shapes mean.
import type { Sizes, Widths } from "../../../generated/netatlas";
import { element, icon } from "../../viewer/dom";
import { hasRegions } from "../../viewer/scene";
import { brushOf, colourOf, discRadius, lookOf } from "../../viewer/look/style";
import type { Classes } from "../../viewer/look/styling";
import type { Theme } from "../../viewer/look/theme";
import type { Actions, Guide } from "../guide";
import { caveats } from "../analysis/measures";
import { optionGroup, variableMenu } from "../analysis/variable-menu";
import { checkbox, count, field, figure, keyed, select, SQUARE, swatch, userText } from "../controls/widgets";
import { WORDINGS } from "../wording";

/** Only a file's own colours can be more. */
const MOST_CLASSES = 12;
const DISC = "M-.7 0a.7 .7 0 1 0 1.4 0a.7 .7 0 1 0-1.4 0";
const BAND = "M-1.2-.3h2.4v.6h-2.4z";
const LINE = "M-1.2-.1h2.4v.2h-2.4z";

export function styleMenus(guide: Guide, actions: Actions): Node[] {
  const { scene, about, analysis } = guide;
  const { types, colours, sizes, shades, layout } = scene;
  const colour = variableMenu(guide, {
    none: types ? "Type" : hasRegions(scene) ? WORDINGS[layout].region : "Nothing",
    chosen: colours?.title,
    // Without any name, the file's own colours would come back.
    onChange: (name) => actions.present({ colour_by: name }),
  });
  const menus = analysis || about.variables.length > 0 ? [field("Colour by", keyed("colour", colour))] : [];
  if (!analysis) return menus;
  const size = variableMenu(guide, {
    none: "Nothing",
    chosen: sizes?.title,
    needsQuantity: true,
    onChange: (name) => actions.present({ size_by: name || undefined }),
  });
  const shade = variableMenu(guide, {
    none: "Nothing",
    chosen: shades?.title ?? about.presentation.shade_by,
    ofRegions: about.growth,
    onChange: (name) => actions.present({ shade_by: name || undefined }),
  });
  return [
    ...menus,
    field("Size by", keyed("size", size)),
    ...(hasRegions(scene) ? [field("Shade land by", keyed("shade", shade))] : []),
    ...linkColourMenu(guide, actions),
    ...(WORDINGS[layout].hasLevels ? [] : [field("Width by", keyed("width", widthMenu(guide, actions)))]),
  ];
}

/** The relation comes first. */
function linkColourMenu({ scene, about }: Guide, actions: Actions): Node[] {
  const chosen = scene.linkColours?.title;
  const names = [...new Set([about.relation, ...about.edgeAttributes, chosen])].filter(
    (name) => name !== undefined,
  );
  const menu = select(
    [["", "Nothing"], ...names.map((name) => [name, name] as const)],
    chosen ?? "",
    (name) => actions.present({ colour_links_by: name || undefined }),
  );
  const saysMore = chosen !== undefined || names.some((name) => name !== about.report.roles.edge_weight);
  return saysMore ? [field("Paint links by", keyed("link-colour", menu))] : [];
}

/** A number of the edges, or of the nodes at their ends. */
function widthMenu({ about }: Guide, actions: Actions): HTMLElement {
  const chosen = about.presentation.width_by;
  // No attribute's name is a lone space.
  const AS_GIVEN = " ";
  const menu = select(
    [
      [AS_GIVEN, "As in the file"],
      ["", "Nothing"],
    ],
    "",
    (name) => actions.present({ width_by: name === AS_GIVEN ? undefined : name }),
  );
  const ofNodes = about.variables.flatMap(([name, isQuantity]) => (isQuantity ? name : []));
  const isListed = [...about.edgeNumbers, ...ofNodes, "", undefined].includes(chosen);
  const group = (label: string, names: string[]) =>
    optionGroup(
      label,
      names.map((name) => [name, name]),
    );
  menu.append(
    ...group("Of edges", about.edgeNumbers),
    ...group("Of their ends", isListed ? ofNodes : [...ofNodes, chosen ?? ""]),
  );
  menu.value = chosen ?? AS_GIVEN;
  return menu;
}

export function styleKeys(guide: Guide, theme: Theme, actions: Actions): Node[] {
  const { types, colours, sizes, widths, shades, linkColours, signs } = guide.scene;
  const keys = [];
  if (colours) {
    const signs = colours.swatches.map((path) => swatch(SQUARE, path ? colourOf(path, theme) : "none"));
    keys.push(group(colours.title, colours.remark, switches("class", colours, signs, guide, actions)));
  }
  if (sizes) keys.push(sizeKey(sizes, guide));
  if (linkColours) {
    const signs = linkColours.swatches.map((path) => swatch(BAND, path ? colourOf(path, theme) : "none"));
    keys.push(
      group(
        `Links: ${linkColours.title}`,
        linkColours.remark,
        switches("link", linkColours, signs, guide, actions),
      ),
    );
  }
  if (widths) keys.push(widthKey(widths, theme));
  if (shades) {
    const signs = shades.swatches.map((path) => swatch(SQUARE, shadeOf(path, guide, theme)));
    const rows = shades.names.map((name, index) =>
      element("div", { className: "row key" }, signs[index], userText(name)),
    );
    keys.push(group(`Land: ${shades.title}`, shades.remark, rows));
  }
  if (types) {
    const signs = types.shapes.map((shape, index) =>
      swatch(shape, colours ? "none" : colourOf(types.swatches[index], theme)),
    );
    keys.push(group("Types", types.remark, switches("type", types, signs, guide, actions)));
  }
  const sentences = signs.map((sentence) => element("li", { className: "row key" }, sentence));
  if (signs.length > 0)
    keys.push(element("ul", { className: "lines", ariaLabel: "How to read it" }, ...sentences));
  return [...keys, ...emphasisKey(guide, theme), ...caveats(guide, actions)];
}

/** What is in blue. */
function emphasisKey({ scene, about }: Guide, theme: Theme): Node[] {
  const [all, drawn] = scene.chosenLinks;
  const entry = (shape: string, text: string) =>
    element(
      "li",
      { className: "row key" },
      swatch(shape, shape === LINE && scene.linkColours ? "none" : theme.lines.route),
      text,
    );
  const links = `${drawn < all ? `The strongest ${figure(drawn)} of ` : ""}${count(all, "link")}`;
  const entries = [
    ...(about.setSize === undefined ? [] : [entry(DISC, `The set, of ${count(about.setSize, "place")}`)]),
    ...(drawn > 0
      ? [
          entry(
            LINE,
            `${links} ${about.setSize === undefined ? "that match" : "within it"}${about.hasStrengths ? ", the stronger the wider" : ""}`,
          ),
        ]
      : []),
  ];
  return entries.length > 0 ? [element("ul", { className: "lines", ariaLabel: "In blue" }, ...entries)] : [];
}

/** The colour of land in a class. */
export function shadeOf(path: string, { scene }: Guide, theme: Theme): string {
  const land = lookOf(scene).terrain.find(({ layer }) => layer === "land");
  return brushOf([land?.paint], ["shaded"], path, theme).fill ?? "none";
}

function group(title: string, remark: string | undefined, rows: readonly Node[]): HTMLElement {
  const heading = element(
    "legend",
    {},
    userText(title),
    ...(remark ? [" ", element("small", {}, `(${remark})`)] : []),
  );
  return element("fieldset", {}, heading, ...rows);
}

/** Unticking a class is a filter like any other. */
function switches(
  key: string,
  classes: Classes,
  signs: readonly Node[],
  { about }: Guide,
  actions: Actions,
): HTMLElement[] {
  return classes.names.slice(0, MOST_CLASSES).map((name, index) => {
    const [filter, side] = [classes.filters[index], key === "link" ? "where_link" : "where"] as const;
    const box = checkbox(!about.presentation[side]?.includes(filter), (isShown) =>
      actions.present(({ [side]: filters = [] }) => ({
        [side]: [...filters.filter((other) => other !== filter), ...(isShown ? [] : [filter])],
      })),
    );
    const parts = [signs[index], userText(name), " ", element("small", {}, figure(classes.sizes[index]))];
    return element("label", { className: "row" }, keyed(`${key}-${index}`, box), ...parts);
  });
}

function widthKey({ title, remark, samples }: Widths, theme: Theme): HTMLElement {
  const sample = ([name, width]: Widths["samples"][number]) => {
    const line = icon("M0 8h16");
    Object.assign(line.style, { stroke: theme.poster.edge, strokeWidth: width, strokeLinecap: "butt" });
    return element("span", {}, line, name);
  };
  return group(`Width: ${title}`, remark, [element("div", { className: "discs" }, ...samples.map(sample))]);
}

/** Discs grow as one zooms in, so it has them as they are on the whole map. */
function sizeKey({ title, remark, samples }: Sizes, { scene }: Guide): HTMLElement {
  const [x0, y0, x1, y1] = scene.frame;
  const radiusOf = discRadius(scene, Math.min(800 / Math.max(x1 - x0, y1 - y0), 1));
  const sample = ([name, size]: Sizes["samples"][number]) => {
    const disc = element("i");
    disc.style.width = `${2 * radiusOf(size)}px`;
    return element("span", {}, disc, name);
  };
  return group(`Size: ${title}`, remark, [element("div", { className: "discs" }, ...samples.map(sample))]);
}
