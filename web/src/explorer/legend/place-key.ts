import { element, icon } from "../../viewer/dom";
import { brushOf, colourOf, lookOf, pixels } from "../../viewer/look/style";
import type { Theme } from "../../viewer/look/theme";
import type { Guide } from "../guide";

/** What the symbols and dots of an atlas mean, painted by the style's own rules. */
export function placeKey({ scene, about }: Guide, theme: Theme): Node[] {
  const { terrain, lettering } = lookOf(scene);
  const sample = (draw: string, tags: readonly string[]) => {
    const rule = [...terrain, ...lettering].find((rule) => rule.draw === draw);
    const circles = tags.map((tag, index) => {
      const {
        radius,
        fill,
        fillOpacity = 1,
        casing = "plate",
        casingWidth,
      } = brushOf([rule?.paint], [tag], "", theme);
      const [x, size] = [14 + 9.5 * (index - (tags.length - 1) / 2), pixels(radius, scene, 1)];
      const [circle] = icon(
        `M${x - size} 8a${size} ${size} 0 1 0 ${2 * size} 0a${size} ${size} 0 1 0 ${-2 * size} 0`,
      ).children;
      const outline = { stroke: colourOf(casing, theme), strokeWidth: pixels(casingWidth, scene, 1) };
      Object.assign((circle as SVGElement).style, { fill, fillOpacity, ...outline });
      return circle;
    });
    const drawing = icon("");
    drawing.replaceChildren(...circles);
    drawing.setAttribute("viewBox", "0 0 28 16");
    drawing.classList.add("line");
    return drawing;
  };
  const { weight } = about.report.roles;
  const rows = [
    [sample("symbols", ["first", "second", "third"]), `Towns, graded by ${weight ?? "their links"}`],
    [sample("dots", ["", ""]), "Places labelled closer up"],
  ].map((entry) => element("li", { className: "row key" }, ...entry));
  return [element("h2", {}, "Places"), element("ul", { className: "lines", ariaLabel: "Places" }, ...rows)];
}
