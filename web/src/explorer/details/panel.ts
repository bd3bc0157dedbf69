import { type Insets, NO_INSETS } from "../../viewer/view/camera";
import { element } from "../../viewer/dom";
import type { Description } from "../guide";
import { CROSS, iconButton, refill } from "../controls/widgets";

/** Holds the description of the current subject: beside the map, or under it on a phone. */
export class Panel {
  readonly #title = element("h2", { tabIndex: -1, dir: "auto" });
  readonly #body = element("div", { className: "body" });
  readonly element = element("section", { className: "details card", ariaLabel: "Details", hidden: true });

  constructor(onClose: () => void) {
    this.element.append(element("header", {}, this.#title, iconButton("Close", CROSS, onClose)), this.#body);
    this.element.onkeydown = (event) => this.#moveThroughRows(event);
  }

  get hasFocus(): boolean {
    return this.element.matches(":focus-within");
  }

  /** With `takeFocus`, the keyboard goes on from here: from a box that wants text, or else the title. */
  show(description: Description | undefined, takeFocus: boolean): void {
    this.element.hidden = !description;
    if (this.#title.textContent !== description?.title) this.#body.scrollTop = 0;
    this.#title.textContent = description?.title ?? "";
    refill(this.#body, description?.body ?? []);
    if (!takeFocus) return;
    const wanted = this.#body.querySelector<HTMLElement>(".wanted");
    if (wanted || !this.hasFocus) (wanted ?? this.#title).focus();
  }

  /** The part of `container` that the panel and the search above it cover. */
  covers(container: Element): Insets {
    const [own, all] = [this.element.getBoundingClientRect(), container.getBoundingClientRect()];
    if (this.element.hidden) return NO_INSETS;
    const isBeside = own.width < all.width / 2;
    return isBeside
      ? { ...NO_INSETS, top: 44, left: own.right - all.left }
      : { ...NO_INSETS, top: 44, bottom: all.bottom - own.top };
  }

  #moveThroughRows(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const rows = [this.#title, ...this.#body.querySelectorAll<HTMLElement>("button.row")];
    const at = rows.findIndex((row) => row === event.target);
    if (!step || event.shiftKey || at < 0) return;
    event.preventDefault();
    rows[Math.min(Math.max(at + step, 0), rows.length - 1)].focus();
  }
}
