import type { Engine } from "../engine/engine";
import type { Actions, Details, Guide, Tool } from "../explorer/guide";
import { checkbox, keyed, refill } from "../explorer/controls/widgets";
import type { Wording } from "../explorer/wording";
import type { DisplayList } from "../viewer/display/display-list";
import { element, icon } from "../viewer/dom";
import type { Drag } from "../viewer/input/dragging";
import type { Target } from "../viewer/marks";
import type { Styling } from "../viewer/look/styling";
import { labelButton, labelMode } from "./labelling";
import type { Edit, Mode } from "./mode";
import { moveMode, nudge } from "./moving";
import { splitButton, splitMode, SplitSlider } from "./splitting";

/** The bar of a figure, which sets what the pointer does. */
export class Editor implements Tool {
  readonly elements: readonly HTMLElement[];
  readonly #buttons = element("div", { className: "tools" });
  readonly #hint = element("p");
  readonly #cells = checkbox(false, () => this.actions.restyle());
  readonly #edit: Edit = (change, done) =>
    this.actions.edit(async () => change(await this.engine.service()), done);
  readonly #slider = new SplitSlider(this.#edit);
  #chosen = 0;
  #mode: Mode | undefined;

  constructor(
    private readonly editing: NonNullable<Wording["editing"]>,
    private readonly engine: Engine,
    private readonly actions: Actions,
    private readonly container: HTMLElement,
  ) {
    const cells = element("label", { title: "The room that each node has" }, this.#cells, "Cells");
    const row = element("div", {}, this.#buttons, editing === "arranging" ? cells : this.#slider.element);
    this.elements = [
      element("section", { className: "editor card", ariaLabel: "Edit the figure" }, row, this.#hint),
    ];
  }

  show(guide: Guide): void {
    const modes = [
      moveMode(guide, this.#edit),
      this.editing === "splitting" ? splitMode(this.#edit) : labelMode(guide, this.container, this.#edit),
    ];
    this.#mode = modes[this.#chosen];
    this.#slider.element.hidden = guide.about.crossings === undefined;
    if (!this.#slider.element.hidden) this.#slider.show(guide);
    this.#hint.textContent = this.#mode.hint;
    const buttons = modes.map(({ name, drawing }, index) => {
      const onclick = () => {
        this.#chosen = index;
        this.show(guide);
      };
      const ariaPressed = String(index === this.#chosen);
      return keyed(name, element("button", { type: "button", ariaPressed, onclick }, icon(drawing), name));
    });
    refill(this.#buttons, [...buttons, ...(this.#mode.buttons ?? [])]);
  }

  async styling(): Promise<Styling> {
    return this.#cells.checked ? { cells: await (await this.engine.service()).cells() } : {};
  }

  click(target: Target | undefined, _: boolean, display: DisplayList): boolean {
    const place = placeOf(target);
    if (!this.#mode?.click || place === undefined) return false;
    this.#mode.click(place, display);
    return true;
  }

  grab(pixel: number[], target: Target | undefined, display: DisplayList): Drag | undefined {
    return this.#mode?.grab?.({ display, pixel, place: placeOf(target) });
  }

  press(event: KeyboardEvent, { chief, scene }: DisplayList): boolean {
    return chief.length === 1 && nudge(event, chief[0], scene, this.#edit);
  }

  /** The same edits, where the keyboard reaches them. */
  detailsOf(place: number, guide: Guide): Details {
    return {
      buttons: [
        this.editing === "splitting" ? splitButton(place, this.#edit) : labelButton(place, guide, this.#edit),
      ],
    };
  }
}

function placeOf(target: Target | undefined): number | undefined {
  return target && "place" in target ? target.place : undefined;
}
