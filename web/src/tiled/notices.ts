import { byId } from "../app/page";
import { messageOf } from "../explorer/controls/widgets";
import type { Traffic } from "./host";

/** A shorter wait is not worth a word, in milliseconds. */
const NOTICEABLE = 400;

/** Tells of slow and failed requests for as long as they last, and of errors until they are dismissed. */
export class Notices {
  readonly #loading = byId("loading", HTMLElement);
  readonly #card = byId("error", HTMLElement);
  readonly #title = byId("error-title", HTMLElement);
  readonly #message = byId("error-message", HTMLElement);
  readonly #retry = byId("retry", HTMLButtonElement);
  readonly #dismiss = byId("dismiss", HTMLButtonElement);
  #traffic: Traffic = { isBusy: false, failure: undefined };
  #error: { title: string; message: string } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onRetry: () => void) {
    this.#retry.onclick = onRetry;
    this.#dismiss.onclick = () => {
      this.#error = undefined;
      this.#showCard();
    };
  }

  showTraffic(traffic: Traffic): void {
    const before = this.#traffic;
    this.#traffic = traffic;
    if (traffic.failure !== before.failure) this.#showCard();
    if (traffic.isBusy === before.isBusy) return;
    // One request often follows another, so the sign is as slow to go as to come.
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#loading.hidden = !traffic.isBusy), NOTICEABLE);
  }

  showError(error: unknown, title: string): void {
    this.#error = { title, message: messageOf(error) };
    this.#showCard();
  }

  #showCard(): void {
    const { failure } = this.#traffic;
    const retrying = { title: "Part of the map did not load", message: `${failure ?? ""}. Trying again…` };
    const shown = failure ? retrying : this.#error;
    this.#card.hidden = !shown;
    this.#retry.hidden = !failure;
    this.#dismiss.hidden = Boolean(failure);
    this.#title.textContent = shown?.title ?? "";
    this.#message.textContent = shown?.message ?? "";
  }
}
