import type { Guide } from "../explorer/guide";
import { button, count, figure, keyed } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { type Edit, latestOnly, type Mode } from "./mode";

export function splitMode(edit: Edit): Mode {
  return {
    name: "Split",
    drawing: "M8 14V9L3.5 3.5M8 9l4.5-5.5M3 6.5V3h3.3M13 6.5V3H9.7",
    hint: "Click a node to split it in two.",
    click: (place) => split(place, edit),
  };
}

export function splitButton(place: number, edit: Edit): HTMLElement {
  return keyed(
    "split",
    button("Split in two", () => split(place, edit), "wide"),
  );
}

function split(place: number, edit: Edit): void {
  edit((service) => service.split(place), "The node is split");
}

/** Goes back and forth through the splits, and counts the crossings that are left. */
export class SplitSlider {
  readonly #range = element("input", { type: "range", min: "0", ariaLabel: "Splits" });
  readonly #tally = element("span", { className: "tally" });
  readonly element = element("div", { className: "slider" }, this.#range, this.#tally);
  /** The requests still to be answered. Till then the thumb is the user's. */
  #pending = 0;

  constructor(edit: Edit) {
    const request = latestOnly<number>((take) => {
      this.#pending++;
      edit((service) => service.showSplits(take()).finally(() => this.#pending--), "");
    });
    this.#range.oninput = () => request(this.#range.valueAsNumber);
  }

  show({ about: { crossings = 0, unsplitCrossings, splitCount, splitsShown } }: Guide): void {
    this.#range.max = String(splitCount);
    this.#range.disabled = splitCount === 0;
    if (this.#pending === 0) this.#range.valueAsNumber = splitsShown;
    const left =
      unsplitCrossings === undefined
        ? count(crossings, "crossing")
        : `${figure(crossings)} of ${count(unsplitCrossings, "crossing")} left`;
    this.#tally.textContent = this.#range.ariaValueText = `${count(splitsShown, "split")}: ${left}`;
  }
}
