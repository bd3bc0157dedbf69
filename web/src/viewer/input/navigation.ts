import DragPan from "ol/interaction/DragPan";
import MouseWheelZoom from "ol/interaction/MouseWheelZoom";
import PinchZoom from "ol/interaction/PinchZoom";
import Kinetic from "ol/Kinetic";
import Layer from "ol/layer/Layer";
import OlMap from "ol/Map";
import type MapBrowserEvent from "ol/MapBrowserEvent";
import Projection from "ol/proj/Projection";
import OlView from "ol/View";
import { Camera, fit, type Insets, type View } from "../view/camera";
import { Clicks } from "./clicks";
import { type Drag, dragging } from "./dragging";
import type { Look } from "../look/style";
import { prefersStillness } from "../view/motion";
import type { Box } from "../scene";

/** Every label shows at scale 1. Going further in separates crowded roads. */
const MAX_SCALE = 3;
/** One can zoom out until the map is this many pixels across. */
const SMALLEST_MAP = 240;
/** A press that strays no further is a click, in pixels. */
const SHAKE = 3;
const GLIDE_MILLISECONDS = 250;
const FLIGHT_MILLISECONDS = 700;
/** Room for the labels at the edge of what a flight shows, in pixels. */
const FLIGHT_MARGIN = { x: 70, y: 60 };

type Home = Pick<Look, "headroom" | "homeScale">;

export interface Handlers {
  draw(camera: Camera): HTMLElement;
  /** Tells whether the click has changed the map, which the second half of a double one must then not do again. */
  onClick(pixel: number[], withShift: boolean): boolean;
  /** A moment after a click that has turned out not to be half of a double one. */
  onSingleClick(): void;
  /** Without a pixel when the pointer leaves, or drags the map. */
  onHover(pixel: number[] | undefined): void;
  /** A press that is taken does not pan the map. */
  onGrab(pixel: number[], withShift: boolean): Drag | undefined;
  onRest(): void;
  covered(): Insets;
  /** May change the view that has the whole map in the middle of the screen. A first view need not show it all. */
  adjustHome(whole: Camera, isFirst: boolean): View;
}

/**
 * Turns gestures into a camera. Only here does it matter that the y of OpenLayers points up
 * and that its resolution is the inverse of our scale.
 */
export class Navigation {
  readonly #map: OlMap;
  readonly #handlers: Handlers;
  #hasChanged = false;
  readonly #clicks = new Clicks(() => this.#handlers.onSingleClick());
  #frame: Box | undefined;
  #home: Home = { headroom: 0, homeScale: 1 };
  #needsHome = false;

  constructor(surface: HTMLElement, handlers: Handlers) {
    this.#handlers = handlers;
    const layer = new Layer({
      render: ({ viewState: { center, resolution }, size: [width, height] }) =>
        handlers.draw(new Camera({ x: center[0], y: -center[1], scale: 1 / resolution }, width, height)),
    });
    this.#map = new OlMap({
      target: surface,
      layers: [layer],
      controls: [],
      moveTolerance: SHAKE,
      interactions: [
        new DragPan({ kinetic: new Kinetic(-0.005, 0.05, 100) }),
        new PinchZoom(),
        new MouseWheelZoom(),
        dragging((pixel, withShift) => handlers.onGrab(pixel, withShift)),
      ],
    });
    this.#map.on("change:size", () => {
      if (this.#needsHome) this.goHome({ glide: false, isFirst: true });
    });
    this.#map.on("click", (event) => this.#onClick(event));
    this.#map.on("pointermove", ({ pixel, dragging }) => handlers.onHover(dragging ? undefined : pixel));
    this.#map.on("movestart", () => handlers.onHover(undefined));
    this.#map.on("moveend", () => handlers.onRest());
    surface.onpointerleave = () => handlers.onHover(undefined);
  }

  get view(): View | undefined {
    const [center, resolution] = [this.#map.getView().getCenter(), this.#map.getView().getResolution()];
    return center && resolution ? { x: center[0], y: -center[1], scale: 1 / resolution } : undefined;
  }

  redraw(): void {
    this.#map.render();
  }

  /** Starts over on a new map, in its first view. */
  reset(frame: Box, home: Home): void {
    this.#home = home;
    this.#confine(frame, []);
    this.goHome({ glide: false, isFirst: true });
  }

  /** Goes on from a view of a map that has changed its size, and glides to another. */
  reframe(frame: Box, from: View, to: View): void {
    this.#confine(frame, [from, to]);
    this.moveTo(from, { glide: false });
    this.moveTo(to, { glide: true });
  }

  /** Keeps the camera to the frame, but lets it have the `views`. */
  #confine(frame: Box, views: readonly View[]): void {
    const [x0, y0, x1, y1] = (this.#frame = frame);
    const [xs, ys, scales] = (["x", "y", "scale"] as const).map((key) => views.map((view) => view[key]));
    const minScale = Math.min(fit(frame, SMALLEST_MAP, SMALLEST_MAP).scale, 0.5, ...scales);
    const doublings = Math.ceil(Math.log2(MAX_SCALE / minScale));
    this.#map.setView(
      new OlView({
        projection: new Projection({ code: "netatlas", units: "pixels" }),
        extent: [Math.min(x0, ...xs), -Math.max(y1, ...ys), Math.max(x1, ...xs), -Math.min(y0, ...ys)],
        constrainOnlyCenter: true,
        enableRotation: false,
        // OpenLayers stops zooming in at a whole number of doublings from the furthest view.
        maxResolution: 2 ** doublings / MAX_SCALE,
        maxZoom: doublings,
      }),
    );
  }

  goHome({ glide, isFirst = false }: { glide: boolean; isFirst?: boolean }): void {
    const [width, height] = this.#map.getSize() ?? [0, 0];
    // A hidden viewer has no size to fit the map to until it shows.
    this.#needsHome = width === 0 || height === 0;
    if (!this.#frame || this.#needsHome) return;
    const room = Math.max(height - 2 * this.#home.headroom, height * 0.75);
    const home = fit(this.#frame, width * 0.94, Math.min(height * 0.94, room));
    const whole = new Camera({ ...home, scale: Math.min(home.scale, this.#home.homeScale) }, width, height);
    this.moveTo(this.#handlers.adjustHome(whole, isFirst), { glide });
  }

  /** What `view` leaves out stays as it is. */
  moveTo(view: Partial<View>, { glide }: { glide: boolean }): void {
    if (!this.#frame) return;
    const { x, y, scale } = view;
    const olView = this.#map.getView();
    const still = !glide || prefersStillness();
    olView.cancelAnimations();
    olView.animate({
      center: x === undefined || y === undefined ? undefined : [x, -y],
      resolution: scale && olView.getConstrainedResolution(1 / scale),
      duration: still ? 0 : GLIDE_MILLISECONDS,
    });
  }

  /** A flight to somewhere off screen rises first, so that one sees where it goes. */
  flyTo(box: Box, mostScale: number): void {
    const [from, [width, height]] = [this.view, this.#map.getSize() ?? [0, 0]];
    if (!from) return;
    const { left, top, right, bottom } = this.#handlers.covered();
    const room = [width - left - right - 2 * FLIGHT_MARGIN.x, height - top - bottom - 2 * FLIGHT_MARGIN.y];
    const fitted = fit(box, Math.max(room[0], width / 4), Math.max(room[1], height / 4));
    const scale = Math.min(fitted.scale, mostScale, MAX_SCALE);
    const to = { x: fitted.x + (right - left) / 2 / scale, y: fitted.y + (bottom - top) / 2 / scale, scale };
    if (prefersStillness()) {
      this.moveTo(to, { glide: false });
      return;
    }

    const olView = this.#map.getView();
    const cruise = Math.hypot(to.x - from.x, to.y - from.y) / Math.min(width, height);
    const zooms = cruise > 1 / Math.min(scale, from.scale) ? [cruise, 1 / scale] : [1 / scale];
    olView.cancelAnimations();
    olView.animate({ center: [to.x, -to.y], duration: FLIGHT_MILLISECONDS });
    olView.animate(
      ...zooms.map((resolution) => ({ resolution, duration: FLIGHT_MILLISECONDS / zooms.length })),
    );
  }

  /** Pans so far that a box of the map, with a margin in pixels, is under no panel, or as little as can be. */
  uncover([x0, y0, x1, y1]: Box, margin: { x: number; y: number }, { left, right, bottom }: Insets): void {
    const [view, [width, height]] = [this.view, this.#map.getSize() ?? [0, 0]];
    if (!view) return;
    const camera = new Camera(view, width, height);
    /** What is off the screen stays there, and so does what is too large for the room between the panels. */
    const shift = (low: number, high: number, start: number, end: number, side: number) => {
      if (high < 0 || low > side || high - low > side - start - end) return 0;
      return (start > 0 ? Math.max(start - low, 0) : 0) + (end > 0 ? Math.min(side - end - high, 0) : 0);
    };
    const dx = shift(camera.screenX(x0) - margin.x, camera.screenX(x1) + margin.x, left, right, width);
    const dy = shift(camera.screenY(y0) - margin.y, camera.screenY(y1) + margin.y, 0, bottom, height);
    if (dx || dy) this.moveTo({ x: view.x - dx / view.scale, y: view.y - dy / view.scale }, { glide: true });
  }

  zoomBy(factor: number): void {
    const resolution = this.#map.getView().getResolution();
    if (resolution) this.moveTo({ scale: factor / resolution }, { glide: true });
  }

  dispose(): void {
    this.#clicks.forget();
    this.#map.dispose();
  }

  /** A double click zooms in round the pointer, and out with Shift. */
  #onClick({ pixel, coordinate, originalEvent }: MapBrowserEvent): void {
    const byMouse = "pointerType" in originalEvent && originalEvent.pointerType === "mouse";
    const isDouble = this.#clicks.add(pixel, byMouse);
    if (isDouble && this.#hasChanged) return;
    this.#hasChanged = this.#handlers.onClick(pixel, originalEvent.shiftKey);
    const olView = this.#map.getView();
    const resolution = olView.getResolution();
    if (!isDouble || !resolution) return;
    olView.cancelAnimations();
    olView.animate({
      anchor: coordinate,
      resolution: olView.getConstrainedResolution(resolution * (originalEvent.shiftKey ? 2 : 1 / 2)),
      duration: prefersStillness() ? 0 : GLIDE_MILLISECONDS,
    });
  }
}
