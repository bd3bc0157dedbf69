import { element, icon } from "../viewer/dom";
import type { Theme } from "../viewer/look/theme";

const SQUARE = "M4.5 4.5h7v7h-7z";

/** What the signs of a compound map mean, for its legend. */
export function frameKey({ frames, plate, poster }: Theme): Node[] {
  const row = (name: string, drawing: string, style: Partial<CSSStyleDeclaration>) => {
    const sign = icon(drawing);
    Object.assign(sign.style, style);
    return element("li", { className: "row key" }, sign, name);
  };
  const rows = [
    row("A group, which opens", "M2 8a6 6 0 1 0 12 0A6 6 0 1 0 2 8M5 8h6M8 5v6", { fill: plate }),
    row("From a group to its frame", "M1 12C9 12 7 4 15 4", {
      stroke: frames.group,
      strokeWidth: "3",
      opacity: "0.55",
    }),
    row("A duplicate, or a recursive call", "M1 12C9 12 7 4 15 4", {
      stroke: frames.group,
      strokeDasharray: "2 3.2",
    }),
    row("A port: in above, out below", SQUARE, { fill: plate, stroke: poster.edge }),
    row("A port used but not defined", SQUARE, {
      fill: frames.undefinedPort,
      stroke: frames.undefinedPort,
    }),
  ];
  return [element("h2", {}, "Signs"), element("ul", { ariaLabel: "Signs" }, ...rows)];
}
