import { Camera, fit } from "../view/camera";
import { blank } from "../paint/canvas";
import { element } from "../dom";
import type { Renderer } from "../renderer";

/** In pixels. Styles may show it smaller. */
const WIDTH = 168;
const HEIGHT = 132;
const PADDING = 6;

/** A small map of everything, which marks the part in view and moves it on a click or a drag. */
export class Overview {
  readonly #canvas = element("canvas");
  readonly #marker = element("div", { className: "marker" });
  /** As large as the canvas, with the marker around its top left corner. */
  readonly #carrier = element("div", { className: "carrier" }, this.#marker);
  readonly element = element(
    "div",
    { className: "overview panel", role: "img", ariaLabel: "Overview map" },
    this.#canvas,
    this.#carrier,
  );
  #camera: Camera | undefined;

  constructor(onPick: (point: { x: number; y: number }) => void) {
    const pick = ({ clientX, clientY }: PointerEvent) => {
      const { left, top, width } = this.#canvas.getBoundingClientRect();
      const enlarge = WIDTH / width;
      if (this.#camera) onPick(this.#camera.toMap((clientX - left) * enlarge, (clientY - top) * enlarge));
    };
    this.element.onpointerdown = (event) => {
      if (event.button !== 0) return;
      this.element.setPointerCapture(event.pointerId);
      pick(event);
    };
    this.element.onpointermove = (event) => {
      if (this.element.hasPointerCapture(event.pointerId)) pick(event);
    };
  }

  show(renderer: Renderer): void {
    const whole = fit(renderer.scene.frame, WIDTH - 2 * PADDING, HEIGHT - 2 * PADDING);
    this.#camera = new Camera(whole, WIDTH, HEIGHT);
    renderer.paintOverview(blank(this.#canvas, WIDTH, HEIGHT, Math.max(devicePixelRatio, 2)), this.#camera);
  }

  mark(main: Camera): void {
    if (!this.#camera) return;
    const shrink = this.#camera.scale / main.scale;
    const percent = (pixels: number, of: number) => `${(100 * pixels) / of}%`;
    const [x, y] = [this.#camera.screenX(main.x), this.#camera.screenY(main.y)];
    // Shifting a layer takes no layout and no painting, so a pan costs next to nothing here.
    this.#carrier.style.translate = `${percent(x, WIDTH)} ${percent(y, HEIGHT)}`;
    Object.assign(this.#marker.style, {
      width: percent(main.width * shrink, WIDTH),
      height: percent(main.height * shrink, HEIGHT),
    });
  }
}
