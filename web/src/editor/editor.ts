import type { Actions, Guide } from "../explorer/guide";
import { checkbox, keyed, refill } from "../explorer/widgets";
import { WORDINGS } from "../explorer/wording";
import { element, icon } from "../viewer/dom";
import type { Drag } from "../viewer/dragging";
import type { Target } from "../viewer/marks";
import type { Picture } from "../viewer/picture";
import { labelButton, labelTool } from "./labelling";
import { moveTool, nudge } from "./moving";
import { SELECT_TOOL, splitButton, SplitSlider, splitTool } from "./splitting";
import type { EditorActions, Tool } from "./tool";

/** The bar of tools for a figure, and the tool in hand. Other maps have neither. */
export class Editor {
  readonly #tools = element("div", { className: "tools" });
  readonly #hint = element("p");
  readonly #cells = checkbox(false, (isShown) => this.actions.showCells(isShown));
  readonly #cellsField = element("label", { title: "The room that each node has" }, this.#cells, "Cells");
  readonly #slider: SplitSlider;
  readonly element = element("section", {
    className: "editor card",
    ariaLabel: "Edit the figure",
    hidden: true,
  });
  #inHand = 0;
  #offered: readonly Tool[] = [];

  constructor(
    private readonly container: HTMLElement,
    private readonly actions: EditorActions,
  ) {
    this.#slider = new SplitSlider(actions);
    this.element.append(element("div", {}, this.#tools, this.#cellsField, this.#slider.element), this.#hint);
  }

  get #tool(): Tool | undefined {
    return this.#offered.at(this.#inHand);
  }

  /** Starts on another map. */
  open(guide: Guide): void {
    [this.#inHand, this.#cells.checked] = [0, false];
    this.show(guide);
  }

  show(guide: Guide): void {
    const { editing } = WORDINGS[guide.scene.layout];
    this.#offered = this.#toolsFor(guide);
    this.element.hidden = !editing;
    this.#cellsField.hidden = editing !== "arranging";
    this.#slider.element.hidden = editing !== "splitting" || guide.about.crossings.length === 0;
    if (!this.#slider.element.hidden) this.#slider.show(guide);
    this.#hint.textContent = this.#tool?.hint ?? "";
    const buttons = this.#offered.map(({ name, drawing }, index) => {
      const onclick = () => {
        this.#inHand = index;
        this.show(guide);
      };
      const ariaPressed = String(index === this.#inHand);
      return keyed(name, element("button", { type: "button", ariaPressed, onclick }, icon(drawing), name));
    });
    refill(this.#tools, [...buttons, ...(this.#tool?.buttons ?? [])]);
  }

  /** Tells whether the tool took the click. */
  click(target: Target | undefined, picture: Picture | undefined): boolean {
    const [tool, place] = [this.#tool, placeOf(target)];
    if (!tool?.click || !picture || place === undefined) return false;
    tool.click(place, picture);
    return true;
  }

  grab(pixel: number[], target: Target | undefined, picture: Picture | undefined): Drag | undefined {
    return picture && this.#tool?.grab?.({ picture, pixel, place: placeOf(target) });
  }

  /** Tells whether the key made an edit. */
  press(event: KeyboardEvent, picture: Picture | undefined): boolean {
    if (picture?.chief.length !== 1 || WORDINGS[picture.scene.layout].editing !== "arranging") return false;
    return nudge(event, picture.chief[0], picture.scene, this.actions);
  }

  #toolsFor(guide: Guide): Tool[] {
    const { editing } = WORDINGS[guide.scene.layout];
    if (editing === "splitting") return [SELECT_TOOL, splitTool(this.actions)];
    return editing ? [moveTool(guide, this.actions), labelTool(guide, this.container, this.actions)] : [];
  }
}

function placeOf(target: Target | undefined): number | undefined {
  return target && "place" in target ? target.place : undefined;
}

/** The same edits for a place's details, where the keyboard reaches them. */
export function editButtons(place: number, guide: Guide, actions: Actions): HTMLElement[] {
  const { editing } = WORDINGS[guide.scene.layout];
  if (editing === "splitting") return [splitButton(place, actions)];
  return editing ? [labelButton(place, guide, actions)] : [];
}
