import type { Status } from "../engine/open";
import { errorInPageWords } from "./messages";
import { byId } from "./page";

/** The progress card and the error card. At most one shows. */
export class Notices {
  readonly #progress = byId("progress", HTMLElement);
  readonly #title = byId("progress-title", HTMLElement);
  readonly #stage = byId("progress-stage", HTMLElement);
  readonly #bar = byId("progress-bar", HTMLProgressElement);
  readonly #error = byId("error", HTMLElement);
  readonly #errorTitle = byId("error-title", HTMLElement);
  readonly #readAgain = byId("read-again", HTMLButtonElement);
  readonly #message = byId("error-message", HTMLElement);

  constructor(onCancel: () => void) {
    byId("cancel", HTMLButtonElement).onclick = onCancel;
    byId("dismiss", HTMLButtonElement).onclick = () => this.clear();
  }

  showProgress(title: string, { stage, done }: Status): void {
    this.#error.hidden = true;
    this.#progress.hidden = false;
    this.#title.textContent = title;
    // A screen reader announces every write, changed or not.
    if (this.#stage.textContent !== stage) this.#stage.textContent = stage;
    this.#bar.value = done;
  }

  /** For as long as `wait` lasts, unless another notice takes its place. */
  showWait(stage: string, wait: Promise<unknown>): void {
    this.showProgress("One moment", { stage, done: 0 });
    this.#bar.removeAttribute("value");
    const end = () => (this.#progress.hidden ||= this.#stage.textContent === stage);
    wait.then(end, end);
  }

  showError(error: unknown, title: string, readAgain?: () => void): void {
    this.#readAgain.hidden = !readAgain;
    this.#readAgain.onclick = readAgain ?? null;
    this.#errorTitle.textContent = title;
    this.#progress.hidden = true;
    this.#error.hidden = false;
    this.#message.textContent = errorInPageWords(error);
  }

  clear(): void {
    this.#progress.hidden = this.#error.hidden = true;
  }
}
