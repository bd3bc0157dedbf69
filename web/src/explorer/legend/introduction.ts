import { element } from "../../viewer/dom";
import { CROSS, iconButton, userText } from "../controls/widgets";
import type { Guide } from "../guide";
import { inStorage } from "../storage";

const KEY = "netatlas-introduced";

/** One line that says how to read an atlas, until the user dismisses it. */
export class Introduction {
  readonly #text = element("p");
  readonly element = element(
    "aside",
    { className: "introduction card", ariaLabel: "How to read the map", hidden: true },
    this.#text,
    iconButton("Hide this hint", CROSS, () => this.#dismiss()),
  );
  #isDismissed = inStorage((storage) => storage.getItem(KEY)) === "true";

  constructor(private readonly onDismiss: () => void) {}

  show({ scene, about }: Guide): void {
    const { cluster } = about.report.roles;
    const country = cluster ? ["a value of ", userText(`“${cluster}”`)] : ["a closely linked group"];
    this.#text.replaceChildren("Each place is a node, each road a link, and each country ", ...country, ".");
    this.element.hidden = this.#isDismissed || scene.layout !== "atlas";
  }

  #dismiss(): void {
    this.#isDismissed = this.element.hidden = true;
    inStorage((storage) => storage.setItem(KEY, "true"));
    this.onDismiss();
  }
}
