import { button, CROSS, iconButton, joined, row } from "../../explorer/controls/widgets";
import { element } from "../../viewer/dom";
import { byId } from "../page";
import { type Entry, forget, recent } from "./library";

/** The toolbar's way to the maps that this browser has kept. It shows once there are any. */
export class RecentMaps {
  readonly #button = byId("recent", HTMLButtonElement);
  readonly #list = element("ul");
  readonly #dialog = element("dialog", { className: "recent", ariaLabel: "Recent maps" });

  constructor(
    private readonly open: (id: string) => void,
    private readonly onError: (error: unknown) => void,
  ) {
    const buttons = [button("Forget all", () => this.#forget()), button("Close", () => this.#dialog.close())];
    this.#dialog.append(
      element("h2", {}, "Recent maps"),
      element("p", {}, "This browser keeps them with their files and your edits. They never leave it."),
      this.#list,
      element("div", { className: "buttons" }, ...buttons),
    );
    this.#dialog.onclose = () => this.#dialog.remove();
    this.#button.onclick = () =>
      void this.refresh().then(() => document.body.appendChild(this.#dialog).showModal());
    void this.refresh();
  }

  async refresh(): Promise<void> {
    const entries = await recent();
    this.#button.hidden = entries.length === 0;
    this.#list.replaceChildren(...entries.map((entry) => this.#item(entry)));
    if (entries.length === 0) this.#dialog.close();
  }

  #item({ id, title, origin, time, hasEdits }: Entry): HTMLElement {
    const when = new Date(time).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });
    const reopen = () => {
      this.#dialog.close();
      this.open(id);
    };
    const remove = iconButton(`Forget ${title}`, CROSS, () => this.#forget(origin));
    return element("li", {}, row(title, joined([hasEdits && "edited", when]), reopen), remove);
  }

  #forget(origin?: string): void {
    forget(origin).then(() => this.refresh(), this.onError);
  }
}
