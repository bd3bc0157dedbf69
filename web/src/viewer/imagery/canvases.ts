import { blank } from "../paint/canvas";
import type { DisplayList } from "../display/display-list";
import { element } from "../dom";
import type { Pace } from "./pace";
import type { Renderer } from "../renderer";
import { changeBetween, type Moment, momentOf } from "./change";
import { Drafting } from "./drafting";
import { Imagery } from "./imagery";

/**
 * The canvas of a map, and the one that has its draft. Each has imagery of its own, because scaling a screenful of
 * patches takes longer than painting the few that are new. The hidden one catches up while the map is at rest.
 */
export class Canvases {
  readonly #sharp: Imagery;
  readonly #draft: Imagery;
  readonly element: HTMLElement;
  #drafting = new Drafting();
  #last: Moment | undefined;
  #showsDraft = false;

  constructor(private readonly pace: Pace) {
    this.#sharp = new Imagery(element("canvas", { className: "map" }), pace);
    this.#draft = new Imagery(element("canvas", { className: "draft" }), pace);
    this.element = element("div", {}, this.#sharp.canvas, this.#draft.canvas);
  }

  /** Paints a frame. Tells whether all is now sharp and up to date, or else needs another. */
  paint(renderer: Renderer, display: DisplayList, density: number): boolean {
    const sharp = momentOf(renderer, display, density);
    const draft = { ...sharp, density: 1 };
    const { isZooming, isPanning } = changeBetween(this.#last, sharp);
    this.#last = sharp;
    const isDense = density > 1;
    const isDraftDue = isDense && this.#drafting.isDue(isZooming || isPanning, this.pace.isStrained);
    if (isDraftDue || this.#sharp.has(sharp)) this.#showDraft(isDraftDue);

    if (this.#showsDraft) {
      if (!this.#draft.shows(draft)) this.#draft.paint(draft);
      else if (!isDraftDue) this.#sharp.prepare(sharp);
      return false;
    }
    if (!this.#sharp.shows(sharp)) this.#sharp.paint(sharp);
    else if (isDense) this.#draft.prepare(draft);
    return this.#sharp.shows(sharp) && (!isDense || this.#draft.has(draft));
  }

  /** For a map that is changing from frame to frame, whose images would never be used again. */
  paintAfresh(renderer: Renderer, display: DisplayList, density: number): void {
    this.clear();
    const context = blank(this.#sharp.canvas, display.camera.width, display.camera.height, density);
    renderer.paintTerrain(context, display);
    renderer.paintLettering(context, display);
  }

  /** Frees the images. */
  clear(): void {
    this.#sharp.clear();
    this.#draft.clear();
    this.#drafting = new Drafting();
    this.#showDraft(false);
  }

  #showDraft(isShown: boolean): void {
    this.#showsDraft = this.element.classList.toggle("drafting", isShown);
  }
}
