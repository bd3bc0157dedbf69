import { openMap, type OpenMap, type Status } from "../engine/open";
import { Viewer } from "../viewer/viewer";
import { showCaption } from "./caption";
import { onFileChosen } from "./file-input";
import { Notices } from "./notices";
import { byId } from "./page";
import { fileSource, type Source } from "./source";

/** The page: one map on show, and at most one more in the making. */
export class App {
  readonly #viewer = new Viewer(byId("map", HTMLElement));
  readonly #notices = new Notices(() => this.#cancel());
  #shown: OpenMap | undefined;
  #making: AbortController | undefined;

  constructor() {
    onFileChosen((file) => void this.open(fileSource(file)));
    document.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") this.#cancel();
    });
  }

  /** The map on show stays until the new one is ready, and stays for good if that fails. */
  async open(source: Source): Promise<void> {
    this.#cancel();
    const { signal } = (this.#making = new AbortController());
    const onStatus = (status: Status) => this.#notices.showProgress(source.title ?? "", status);
    try {
      onStatus({ stage: "Reading the file", done: 0 });
      const map = await openMap(await source.load(signal), { signal, onStatus });
      this.#shown?.close();
      this.#shown = map;
      this.#notices.clear();
      showCaption(source.title ?? map.scene.name, map.scene, source.credit);
      await this.#viewer.show(map.scene);
      this.#viewer.element.focus();
    } catch (error) {
      if (!signal.aborted) this.#notices.showError(error);
    }
  }

  #cancel(): void {
    this.#making?.abort();
    this.#notices.clear();
  }
}
