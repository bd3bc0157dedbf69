import type { Engine } from "../engine/engine";
import type { Actions, Description, Guide, Tool } from "../explorer/guide";
import { button, keyed } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { describeChanges } from "./describe-changes";

/** Both editions of a map, where the page has them. */
export interface Editions {
  readonly isEarlier: boolean;
  showOther(): void;
}

/** The bar of a map that is an update of another. */
export class EditionBar implements Tool {
  readonly elements: readonly HTMLElement[];

  constructor(
    private readonly engine: Engine,
    private readonly actions: Actions,
    editions?: Editions,
  ) {
    const choices = (editions ? ["Earlier", "Later"] : []).map((name, index) => {
      const isShown = editions?.isEarlier === (index === 0);
      const choice = button(name, () => isShown || editions?.showOther());
      choice.ariaPressed = String(isShown);
      return keyed(name, choice);
    });
    const tell = button("What changed", () => actions.go({ kind: "changes" }));
    const row = element("div", {}, element("div", { className: "tools" }, ...choices, tell));
    this.elements = [element("section", { className: "editor editions card", ariaLabel: "Editions" }, row)];
  }

  show(): void {}

  async describe({ kind }: { kind: string }, guide: Guide): Promise<Description | undefined> {
    const changes = kind === "changes" ? await (await this.engine.service()).changes() : undefined;
    return changes && describeChanges(changes, guide, this.actions);
  }
}
