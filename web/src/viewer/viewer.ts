import type { Camera } from "./camera";
import { blank } from "./canvas";
import { element } from "./dom";
import { loadLabelFont } from "./font";
import type { Label } from "./labels-due";
import { Navigation } from "./navigation";
import { Overview } from "./overview";
import { Renderer } from "./renderer";
import type { Scene } from "./scene";
import { PAPER, type Theme } from "./theme";
import styles from "./viewer.css?inline";
import { zoomButtons, zoomByKey } from "./zoom-controls";

/** What the viewer has just put on screen. */
export interface Drawing {
  readonly name: string;
  readonly camera: Camera;
  readonly labels: readonly Label[];
}

declare global {
  interface GlobalEventHandlersEventMap {
    /** Bubbles from a viewer's element after each frame. */
    "netatlas-draw": CustomEvent<Drawing>;
  }
}

/** Shows a scene as a map to pan and zoom. Any number can share a page, and each fills its container. */
export class Viewer {
  readonly element = element("div", { tabIndex: 0, role: "region", ariaLabel: "Map" });
  readonly #canvas = element("canvas", { className: "map" });
  readonly #controls = element("div", { className: "controls", hidden: true });
  readonly #overview = new Overview((point) => this.#navigation.moveTo(point, { glide: false }));
  readonly #fontLoaded = loadLabelFont(document);
  readonly #navigation: Navigation;
  readonly #theme: Theme;
  #renderer: Renderer | undefined;

  constructor(container: ParentNode, theme = PAPER) {
    this.#theme = theme;
    const surface = element("div", { className: "surface" });
    surface.style.background = theme.sea;
    const root = this.element.attachShadow({ mode: "open" });
    root.append(element("style", {}, styles), surface, this.#controls);
    container.append(this.element);

    this.#navigation = new Navigation(surface, this.element, (camera) => this.#draw(camera));
    this.#controls.append(zoomButtons(this.#navigation), this.#overview.element);
    this.element.onkeydown = (event) => zoomByKey(this.#navigation, event);
    // Dragging suppresses the browser's own focusing, and keys should work after a drag.
    surface.onpointerdown = () => this.element.focus({ preventScroll: true });
  }

  /** Replaces the map, and shows the whole of the new one. */
  async show(scene: Scene): Promise<void> {
    await this.#fontLoaded;
    this.#renderer = new Renderer(scene, this.#theme);
    this.element.ariaLabel = `Map of ${scene.name}`;
    this.#controls.hidden = false;
    this.#overview.show(this.#renderer);
    this.#navigation.reset(scene.frame);
  }

  dispose(): void {
    this.#navigation.dispose();
    this.element.remove();
  }

  #draw(camera: Camera): HTMLElement {
    if (this.#renderer) {
      const context = blank(this.#canvas, camera.width, camera.height, devicePixelRatio);
      const labels = this.#renderer.paint(context, camera);
      this.#overview.mark(camera);
      const detail: Drawing = { name: this.#renderer.scene.name, camera, labels };
      this.element.dispatchEvent(new CustomEvent("netatlas-draw", { detail, bubbles: true, composed: true }));
    }
    return this.#canvas;
  }
}
