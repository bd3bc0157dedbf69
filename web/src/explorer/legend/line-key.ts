import { element, icon } from "../../viewer/dom";
import { layerOf } from "../../viewer/scene";
import { type Brush, brushOf, lookOf, pixels } from "../../viewer/look/style";
import type { Theme } from "../../viewer/look/theme";
import type { Guide } from "../guide";
import { ROAD_NAMES } from "../wording";

const STRAIGHT = "M1 8h26";

/** What each kind of line on an atlas means, painted by the style's own rules. */
export function lineKey({ scene, about }: Guide, theme: Theme): Node[] {
  const [, , lanes, stubs] = scene.linkCounts;
  const brushes = (layer: string, tag = "", swatch = "countries.0") =>
    lookOf(scene)
      .terrain.filter((rule) => rule.layer === layer && rule.paint?.stroke)
      .map((rule) => brushOf([rule.paint], [tag], swatch, theme));
  const sample = (path: string, own: readonly Brush[], dashes = "") => {
    const drawing = icon(path);
    const [line] = drawing.children;
    const strokes = own.map(({ stroke = "", width, opacity = 1 }) => {
      const copy = line.cloneNode() as SVGElement;
      const strokeWidth = Math.min(pixels(width, scene, 1), 9);
      // A line that is faint among hundreds would be lost alone.
      Object.assign(copy.style, {
        stroke,
        strokeWidth,
        strokeDasharray: dashes,
        opacity: Math.sqrt(opacity),
      });
      return copy;
    });
    drawing.replaceChildren(...strokes);
    drawing.setAttribute("viewBox", "0 0 28 16");
    drawing.classList.add("line");
    return drawing;
  };
  const has = (layer: string) => (layerOf(scene, layer)?.batches.length ?? 0) > 0;
  const ranks = new Set(scene.places.batches.map(({ tags }) => tags[0]));
  const roads = Object.entries(ROAD_NAMES).filter(([rank]) => ranks.has(rank));
  const entries: (false | [Node, string])[] = [
    ...roads.map(([rank, name], index): [Node, string] => [
      sample(STRAIGHT, brushes("roads", rank, `roads.${rank}`)),
      `${name}: a link ${index === 0 ? "to major places" : index === roads.length - 1 ? "to the least places" : "to lesser places"}`,
    ]),
    about.directed && [
      sample("M1 8h26M12 4l5 4-5 4", [{ stroke: theme.labels.minor, width: 1.3 }]),
      "Arrow: a one-way link",
    ],
    has("ferries") && [
      sample("M1 11q13-9 26 0", brushes("ferries"), "3 3"),
      "Ferry: a strong link between countries",
    ],
    has("corridors") && [
      sample("M5 10q9-5 18 0", brushes("markedCorridors")),
      "Corridor: all links between two areas",
    ],
    lanes > 0 && [sample(STRAIGHT, brushes("lanes")), "Lane: a short link, but no road"],
    stubs > 0 && [sample("M1 8h8M19 8h8", brushes("stubs")), "Stubs: the two ends of any other link"],
    [
      sample("M1 11q13-9 26 0", [{ stroke: theme.lines.link, width: 1.6 }], "4 4"),
      "A selected link that is not a road",
    ],
    [sample("M1 10l8-4 9 4 9-4", brushes("land")), "Border of a country"],
    has("provinces") && [sample("M1 10l8-4 9 4 9-4", brushes("provinces")), "Border of a province"],
  ];
  const rows = entries.flatMap((entry) => (entry ? element("li", { className: "row key" }, ...entry) : []));
  return [element("h2", {}, "Lines"), element("ul", { className: "lines", ariaLabel: "Lines" }, ...rows)];
}
