import type { EdgeSource } from "../../generated/netatlas";
import type { Engine } from "../engine/engine";
import type { Actions, Guide } from "../explorer/guide";
import { iconButton } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { isFolded } from "../viewer/frames/nesting";
import { labelText } from "../viewer/scene";
import { type Listing, outline, type Piece, sourceListing, type Span } from "./listing";

/** In pixels. */
const LINE_HEIGHT = 18;
/** The lines that show above a place's own. */
const CONTEXT = 3;

/** The text of the map's file, linked both ways with the drawing. Only the lines in view are in the page. */
export class SourcePanel {
  readonly #title = element("h2");
  readonly #rows = element("div", { className: "rows" });
  readonly #scroller = element("div", { className: "listing", tabIndex: 0, role: "group" }, this.#rows);
  readonly element = element("section", { className: "source", ariaLabel: "Source", hidden: true });
  #guide: Guide | undefined;
  #listing: Listing | undefined;
  #place: number | undefined;
  #edge: EdgeSource | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly actions: Actions,
    onClose: () => void,
  ) {
    const close = iconButton("Close the source", "M4 4l8 8M12 4l-8 8", onClose);
    this.element.append(element("header", {}, this.#title, close), this.#scroller);
    this.#rows.style.lineHeight = `${LINE_HEIGHT}px`;
    this.#scroller.onscroll = () => this.#fill();
    this.#scroller.onpointerleave = () => actions.hover(undefined);
    new ResizeObserver(() => this.#fill()).observe(this.#scroller);
  }

  get #span(): Span | undefined {
    const own = this.#edge && this.#listing?.spanOfEdge?.(this.#edge);
    return own ?? (this.#place === undefined ? undefined : this.#listing?.spanOf(this.#place));
  }

  follow(guide: Guide): void {
    this.#guide = guide;
  }

  async open({ scene }: Guide): Promise<void> {
    if (!this.#listing && scene.nesting) {
      const source = await (await this.engine.service()).source();
      const nameOf = (place: number) => labelText(scene.places, place).replaceAll("\n", " ");
      this.#listing = source.text ? sourceListing(source.text, source) : outline(scene.nesting, nameOf);
      this.#title.textContent = this.#scroller.ariaLabel = source.text ? scene.name : "Outline";
      this.#rows.style.height = `${this.#listing.lines.length * LINE_HEIGHT}px`;
    }
    this.element.hidden = false;
    this.mark(this.#place, this.#edge);
  }

  /** Picks out the lines of an edge, or else of a place, and scrolls to them unless some show. */
  mark(place: number | undefined, edge?: EdgeSource): void {
    [this.#place, this.#edge] = [place, edge];
    const [span, [first, end]] = [this.#span, this.#linesInView()];
    if (span && (span[1] < first || span[0] >= end - 2))
      this.#scroller.scrollTop = (span[0] - CONTEXT) * LINE_HEIGHT;
    this.#fill();
  }

  #linesInView(): [first: number, end: number] {
    const { scrollTop, clientHeight } = this.#scroller;
    return [Math.floor(scrollTop / LINE_HEIGHT), Math.ceil((scrollTop + clientHeight) / LINE_HEIGHT)];
  }

  #fill(): void {
    const [listing, span, [first, end]] = [this.#listing, this.#span, this.#linesInView()];
    if (!listing) return;
    const rows = listing.lines.slice(first, end).map((_, offset) => {
      const line = first + offset;
      const ariaCurrent = span && span[0] <= line && line <= span[1] ? "true" : null;
      return element("div", { ariaCurrent }, ...listing.piecesOf(line).map((piece) => this.#link(piece)));
    });
    this.#rows.style.paddingTop = `${first * LINE_HEIGHT}px`;
    this.#rows.replaceChildren(...rows);
  }

  #link({ text, places }: Piece): HTMLElement | string {
    const guide = this.#guide;
    if (!guide || places.length === 0) return text;
    // Of a function's copies, one that shows already.
    const choose = () => places.find((place) => !isFolded((this.#guide ?? guide).scene, place)) ?? places[0];
    const onclick = async () => {
      if (getSelection()?.isCollapsed === false) return;
      const { id } = await guide.queries.mention(choose());
      this.actions.go({ kind: "place", id }, { fly: true });
    };
    return element("span", { onclick, onpointerenter: () => this.actions.hover({ place: choose() }) }, text);
  }
}
