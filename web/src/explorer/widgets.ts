import type { Mention } from "../../generated/netatlas";
import { element, icon } from "../viewer/dom";
import type { Actions } from "./guide";

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

export function figure(number: number, digits = 4): string {
  return number.toLocaleString("en", Number.isInteger(number) ? {} : { maximumSignificantDigits: digits });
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
    element("dd", { dir: "auto" }, value),
  ]);
  return element("dl", {}, ...cells);
}

/** A row that names a place, and lights it up on the map while pointed at or focused. */
export function placeRow(
  at: Mention,
  note: string,
  actions: Actions,
  onclick: () => void,
): HTMLButtonElement {
  const row = element(
    "button",
    { type: "button", className: "row", onclick },
    userText(at.label),
    " ",
    element("small", {}, note),
  );
  row.onpointerenter = row.onfocus = () => actions.hover({ place: at.place });
  row.onpointerleave = row.onblur = () => actions.hover(undefined);
  return row;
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
