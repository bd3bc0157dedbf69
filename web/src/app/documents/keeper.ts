import type { State } from "../../explorer/state";
import { Journal } from "./journal";
import type { Notices } from "../notices";
import { documentOf, type Made, needsDocument } from "../orders";
import { keep } from "./library";

/** In milliseconds. The edits of one drag follow each other sooner, and are one step. */
const QUIET = 250;
/** No address has this id. */
const CHANGING = " ";

/** Saves the map on show as it changes, and gives the page an address that leads back to exactly that. */
export class Keeper {
  readonly #journal = new Journal((error) => this.notices.showError(error, "Your work could not be kept"));
  /** The maps with edits that are neither stored nor saved. */
  readonly #unsaved = new Set<Made>();
  /** The last of the edits that wait to be stored. */
  #edit: { made: Made; state: State; time: number } | undefined;
  /** What the history has last been told that each map is. */
  readonly #ids = new WeakMap<Made, string | undefined>();

  constructor(
    private readonly notices: Notices,
    private readonly onStored: () => Promise<void>,
  ) {
    addEventListener("beforeunload", (event) => {
      if (this.#edit ?? this.#unsaved.size > 0) event.preventDefault();
    });
  }

  opened(made: Made, state: State): void {
    const { recipe, isStep } = made.order;
    this.#ids.set(made, recipe.document);
    if (recipe.document === undefined && needsDocument(made.order))
      this.#journal.after(() => this.#store(made));
    this.record(made, state, isStep);
  }

  record(made: Made, state: State, isStep: boolean): void {
    this.#journal.write(() => Promise.resolve(this.#entry(made, state, isStep)));
  }

  /** An edit is a step that Back undoes. `earlier` is the edition before, if that is what was edited. */
  edited(made: Made, state: State, earlier?: Made): void {
    made.order = { ...made.order, isEdited: true, recipe: { ...made.order.recipe, document: CHANGING } };
    const isWaiting = this.#edit?.made === made;
    const edit = Object.assign(isWaiting && this.#edit ? this.#edit : {}, {
      made,
      state,
      time: performance.now(),
    });
    this.#edit = edit;
    if (isWaiting) return;
    this.#journal.write(async () => {
      while (performance.now() < edit.time + QUIET)
        await new Promise((resume) => setTimeout(resume, QUIET / 5));
      if (this.#edit === edit) this.#edit = undefined;
      this.#unsaved.add(made);
      const [before, { name = "" }] = [this.#ids.get(made), made.order.earlier ?? {}];
      if (earlier)
        made.order = { ...made.order, earlier: new File([await earlier.map.service.save()], name) };
      await this.#store(made);
      return this.#entry(made, edit.state, this.#ids.get(made) !== before);
    });
  }

  /** The user has a map file of it. */
  saved(made: Made): void {
    this.#unsaved.delete(made);
  }

  /** Ends its worker, once nothing more is wanted of that. */
  close(made: Made): void {
    this.#journal.after(() => made.map.close());
  }

  /** The user has gone back or forth in the history. */
  abandon(): void {
    this.#journal.abandon();
  }

  #entry(made: Made, state: State, isStep: boolean) {
    return { recipe: { ...made.order.recipe, document: this.#ids.get(made) }, state, isStep };
  }

  async #store(made: Made): Promise<void> {
    const [id, refusal] = await keep(await documentOf(made));
    this.#ids.set(made, id);
    if (this.#edit?.made !== made)
      made.order = { ...made.order, recipe: { ...made.order.recipe, document: id } };
    if (refusal === undefined) this.#unsaved.delete(made);
    else
      this.notices.showError(
        "Its storage is full or turned off, so a reload would lose this map and your edits. Save keeps them in a file.",
        "This browser cannot keep your work",
      );
    await this.onStored();
  }
}
