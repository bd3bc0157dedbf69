import { element } from "../../viewer/dom";
import type { Actions, Edits } from "../guide";
import { keyed } from "../controls/widgets";

/** Fills a `holder` with its `others` and a `trigger`, which swaps them all for a box that takes an area's new name. */
export function renaming(
  holder: HTMLElement,
  others: readonly Node[],
  trigger: HTMLElement,
  area: number,
  label: string,
  edits: Edits,
  actions: Actions,
): HTMLElement {
  const input = element("input", {
    ariaLabel: `New name for ${label}`,
    value: label,
    dir: "auto",
    className: "wide",
  });
  const finish = (name: string) => {
    input.onblur = null;
    holder.replaceChildren(...others, trigger);
    if (name && name !== label) actions.edit(() => edits.rename(area, name), `${label} is now ${name}`);
    input.value = label;
  };
  keyed(`rename-${area}`, trigger).onclick = () => {
    holder.replaceChildren(input);
    input.focus();
    input.select();
  };
  input.onfocus = () => (input.onblur = () => finish(input.value.trim()));
  input.onkeydown = (event) => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    event.stopPropagation();
    finish(event.key === "Enter" ? input.value.trim() : label);
    trigger.focus();
  };
  holder.append(...others, trigger);
  return holder;
}
