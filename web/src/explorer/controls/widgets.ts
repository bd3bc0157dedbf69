import type { Mention } from "../../../generated/netatlas";
import { element, icon } from "../../viewer/dom";
import type { Actions } from "../guide";

export const SQUARE = "M-1-1h2v2h-2z";
export const CROSS = "M4 4l8 8M12 4l-8 8";

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

export function figure(number: number, digits = 4): string {
  if (number !== 0 && Math.abs(number) < 1e-4) return number.toExponential(digits - 2);
  const isWhole = Number.isInteger(number) || Math.abs(number) >= 10 ** digits;
  return number.toLocaleString(
    "en",
    isWhole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
  );
}

/** A share that is neither none nor all is not rounded to either. */
export function percent(share: number): string {
  const rounded = Math.round(100 * share);
  if (rounded === 0 && share > 0) return "under 1%";
  return rounded === 100 && share < 1 - 1e-9 ? "over 99%" : `${rounded}%`;
}

/** Those of the parts that there are, in a row. */
export function joined(parts: readonly (string | false | undefined)[], separator = " · "): string {
  return parts.filter(Boolean).join(separator);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The user's text, which keeps its own direction and cannot upset the words around it. */
export function userText(text: string): HTMLElement {
  return element("bdi", {}, text);
}

export function button(text: string, onclick: () => void, className = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick }, text);
}

export function iconButton(name: string, drawing: string, onclick: () => void): HTMLButtonElement {
  return element(
    "button",
    { type: "button", className: "icon", ariaLabel: name, title: name, onclick },
    icon(drawing),
  );
}

export function select(
  options: readonly (readonly [value: string, text: string])[],
  chosen: string,
  onChange: (value: string) => void = () => {},
): HTMLSelectElement {
  const menu = element(
    "select",
    {},
    ...options.map(([value, text]) => new Option(text, value, false, value === chosen)),
  );
  menu.onchange = () => onChange(menu.value);
  return menu;
}

export function checkbox(checked: boolean, onChange: (checked: boolean) => void): HTMLInputElement {
  const box = element("input", { type: "checkbox", checked });
  box.onchange = () => onChange(box.checked);
  return box;
}

export function field(name: string, control: HTMLElement): HTMLElement {
  return element("label", { className: "field" }, element("span", {}, name), control);
}

export function facts(rows: readonly (readonly [name: string, value: Node | string])[]): HTMLElement {
  const cells = rows.flatMap(([name, value]) => [
    element("dt", {}, userText(name)),
    element("dd", { dir: "auto" }, typeof value === "string" ? readable(value) : value),
  ]);
  return element("dl", {}, ...cells);
}

/** A web address as a link, and a long fraction rounded, with all its digits under the pointer. */
function readable(text: string): Node | string {
  if (/^https?:\/\/\S+$/i.test(text))
    return element(
      "a",
      { href: text, target: "_blank", rel: "noopener noreferrer", className: "link" },
      text,
    );
  const isLongFraction = /^-?(0|[1-9]\d*)\.\d{5,}(e[+-]?\d+)?$/i.test(text);
  const digits = Math.min(Math.max(Math.abs(Number(text)).toFixed().length + 2, 4), 21);
  return isLongFraction ? element("span", { title: text }, figure(Number(text), digits)) : text;
}

/** A row of a list. `light` is told when it is pointed at or focused, and when no longer. */
export function row(
  name: string,
  note: string,
  onclick: () => void,
  light?: (isOn: boolean) => void,
): HTMLButtonElement {
  const row = element(
    "button",
    { type: "button", className: "row", onclick },
    userText(name),
    " ",
    element("small", {}, note),
  );
  row.onpointerenter = row.onfocus = () => light?.(true);
  row.onpointerleave = row.onblur = () => light?.(false);
  return row;
}

/** A row that names a place, and lights it up on the map. */
export function placeRow(
  at: Mention,
  note: string,
  actions: Actions,
  onclick: () => void,
): HTMLButtonElement {
  return row(at.label, note, onclick, (isOn) => actions.hover(isOn ? { place: at.place } : undefined));
}

const PAGE = 40;

/** A long list comes a page at a time. */
export function pagedList<Item>(
  name: string,
  items: readonly Item[],
  rowOf: (item: Item) => HTMLElement,
  firstPage = PAGE,
): HTMLElement {
  const list = element("ol", { ariaLabel: name });
  const addPage = (start: number, end: number) => {
    const rows = items.slice(start, end).map(rowOf);
    list.append(...rows.map((row) => element("li", {}, row)));
    if (start > 0) rows[0].focus();
    if (end >= items.length) return;
    const showMore = () => {
      more.remove();
      addPage(end, end + PAGE);
    };
    const more = list.appendChild(element("li", {}, button("Show more", showMore, "row link")));
  };
  addPage(0, firstPage);
  return list;
}

/** A list under its heading, unless it is empty. */
export function section<Item>(
  name: string,
  items: readonly Item[],
  rowOf: (item: Item) => HTMLElement,
  firstPage?: number,
): Node[] {
  return items.length > 0 ? [element("h3", {}, name), pagedList(name, items, rowOf, firstPage)] : [];
}

/** Gives a control a name by which it gets the focus back when its description is made anew. */
export function keyed<Control extends HTMLElement>(key: string, control: Control): Control {
  control.dataset.key = key;
  return control;
}

/** Replaces the children, and keeps the focus on the control of the same key, if it had it. */
export function refill(container: HTMLElement, children: readonly Node[]): void {
  const { key } = container.querySelector<HTMLElement>(":focus")?.dataset ?? {};
  container.replaceChildren(...children);
  if (key) container.querySelector<HTMLElement>(`[data-key="${key}"]`)?.focus();
}

/** A sign on a grid from -1 to 1. */
export function swatch(shape: string, colour: string): SVGElement {
  const drawing = icon(shape);
  drawing.setAttribute("viewBox", "-1.3 -1.3 2.6 2.6");
  drawing.classList.add("swatch");
  drawing.style.fill = colour;
  return drawing;
}

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  element("a", { href, download: file.name }).click();
  // The browser gives no sign of when it has read the file.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
