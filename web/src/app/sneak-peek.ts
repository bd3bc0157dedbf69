import type { Scene } from "../viewer/scene";
import { PAPER, type Theme } from "../viewer/look/theme";
import { Viewer } from "../viewer/viewer";
import { byId } from "./page";

/** The top levels of a map in the making. It only covers the open map, which is back if the build fails. */
export class SneakPeek {
  readonly #element = byId("peek", HTMLElement);
  #viewer: Viewer | undefined;
  #theme = PAPER;

  constructor() {
    // To the page, the open map is still the one that counts.
    this.#element.addEventListener("netatlas-draw", (event) => event.stopPropagation());
  }

  show(scene: Scene): void {
    this.#element.hidden = false;
    if (!this.#viewer) {
      this.#viewer = new Viewer(this.#element);
      this.#viewer.setTheme(this.#theme);
    }
    void this.#viewer.show(scene);
  }

  setTheme(theme: Theme): void {
    this.#theme = theme;
    this.#viewer?.setTheme(theme);
  }

  /** Returns whether there was one. */
  clear(): boolean {
    const wasShown = !this.#element.hidden;
    this.#element.hidden = true;
    this.#viewer?.dispose();
    this.#viewer = undefined;
    return wasShown;
  }
}
