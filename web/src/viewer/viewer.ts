import { Camera, type Insets, NO_INSETS, type View } from "./view/camera";
import { blank } from "./paint/canvas";
import type { DisplayList, Piece } from "./display/display-list";
import { element, shadowOf } from "./dom";
import type { Drag } from "./input/dragging";
import { clearView, featuresOf, fillingView } from "./view/first-view";
import { loadLabelFont } from "./look/font";
import { partOf } from "./frames/compose";
import { firstView, viewsAfter } from "./frames/keep-in-view";
import { isNested } from "./frames/nesting";
import { Unfolding } from "./frames/unfolding";
import { Canvases } from "./imagery/canvases";
import { type Marks, NO_MARKS, type Target, type Tie } from "./marks";
import { Motion, prefersStillness } from "./view/motion";
import { Navigation } from "./input/navigation";
import { Overview } from "./input/overview";
import { Pace } from "./imagery/pace";
import { paintHover } from "./paint/hover";
import { panByKey } from "./input/pan-keys";
import { areaAt, centralPlace, pick } from "./input/pick";
import { Renderer } from "./renderer";
import type { Box, Scene } from "./scene";
import { lookOf } from "./look/style";
import type { Styling } from "./look/styling";
import { PAPER, type Theme } from "./look/theme";
import styles from "./viewer.css?inline";
import { zoomButtons, zoomByKey } from "./input/zoom-controls";

declare global {
  interface GlobalEventHandlersEventMap {
    /** Bubbles from a viewer's element after each frame. */
    "netatlas-draw": CustomEvent<DisplayList>;
  }
}

export interface Listener {
  /** The user clicked or pressed Enter: on something, or on nothing. It tells whether that changes the map. */
  onPick(target: Target | undefined, withShift: boolean): boolean;
  /** After `onPick` with nothing, if that was a single click on the land of an area. */
  onPickLand?(area: number): void;
  /** The user pressed on something, or on nothing. Unless that begins a drag, it pans the map. */
  onGrab?(pixel: number[], target: Target | undefined, withShift: boolean): Drag | undefined;
  /** Finds all wires that carry what these do. */
  follow?(wires: readonly number[]): Promise<readonly number[] | undefined>;
  /** The view has come to rest. */
  onRest(): void;
  /** What covers the edges of the viewer, so that flights can end beside it. */
  covered(): Insets;
  /** What floats over the viewer for good, so that the whole map can keep clear of it. */
  panels(): Iterable<Element>;
}

const SETTLING_MILLISECONDS = 1200;
const CHANGE_MILLISECONDS = 180;
/** In pixels, from a place. */
const LABEL_REACH = { x: 110, y: 40 };

const NOBODY: Listener = { onPick: () => false, onRest() {}, covered: () => NO_INSETS, panels: () => [] };

/** Shows a scene as a map to pan and zoom. Any number can share a page, and each fills its container. */
export class Viewer {
  readonly element = element("div", { tabIndex: 0, role: "application", ariaLabel: "Map" });
  /** A layer of its own, so that moving the pointer does not repaint the map. */
  readonly #hoverCanvas = element("canvas", { className: "hover" });
  readonly #surface = element("div", { className: "surface" });
  readonly #controls = element("div", { className: "controls", hidden: true });
  readonly #overview = new Overview((point) => this.#navigation.moveTo(point, { glide: false }));
  readonly #pace = new Pace();
  readonly #canvases = new Canvases(this.#pace);
  readonly #fontLoaded = loadLabelFont(document);
  readonly #navigation: Navigation;
  #theme = PAPER;
  #renderer: Renderer | undefined;
  #motion: Motion | undefined;
  #unfolding: Unfolding | undefined;
  #display: DisplayList | undefined;
  #styling: Styling = {};
  #marks = NO_MARKS;
  #ties: readonly Tie[] = [];
  #hovered: Target | undefined;
  #isPassing = false;

  constructor(
    container: ParentNode,
    private readonly listener = NOBODY,
  ) {
    const root = shadowOf(this.element, styles);
    root.append(this.#surface, this.#hoverCanvas, this.#controls);
    this.element.ariaDescription =
      "Arrow keys pan, plus and minus zoom, and Enter selects the place in the middle.";
    this.#controls.part.add("controls");
    container.append(this.element);

    const at = ([x, y]: number[]) => this.#display && pick(this.#display, x, y);
    // As it was at the click. By the time that it proves to be single, a selection may have moved the map.
    let land: number | undefined;
    this.#navigation = new Navigation(this.#surface, {
      draw: (camera) => this.#draw(camera),
      onClick: ([x, y], withShift) => {
        const target = at([x, y]);
        land = this.#display && !target ? areaAt(this.#display, x, y) : undefined;
        return listener.onPick(target, withShift);
      },
      onSingleClick: () => {
        if (land !== undefined) listener.onPickLand?.(land);
      },
      onHover: (pixel) => void this.#pointAt(pixel && at(pixel)),
      onGrab: (pixel, withShift) => listener.onGrab?.(pixel, at(pixel), withShift),
      onRest: () => listener.onRest(),
      covered: () => {
        const insets = listener.covered();
        // What covers the bottom covers the controls too.
        return insets.bottom
          ? insets
          : { ...insets, right: Math.max(insets.right, this.#controls.offsetWidth) };
      },
      adjustHome: (whole, isFirst) => {
        const scene = this.#renderer?.scene;
        if (isFirst && scene && isNested(scene)) return firstView(scene, whole);
        const filling = isFirst && scene?.layout === "atlas" ? fillingView(whole, scene) : undefined;
        return filling ?? this.#clearOfPanels(whole);
      },
    });
    this.#controls.append(zoomButtons(this.#navigation), this.#overview.element);
    this.element.onkeydown = (event) => {
      panByKey(this.#navigation, event);
      zoomByKey(this.#navigation, event);
      const place =
        event.key === "Enter" && !root.activeElement && this.#display && centralPlace(this.#display);
      if (typeof place === "number") listener.onPick({ place }, event.shiftKey);
    };
    // Dragging suppresses the browser's own focusing, and keys should work after a drag.
    this.#surface.onpointerdown = () => this.element.focus({ preventScroll: true });
  }

  get view(): View | undefined {
    return this.#navigation.view;
  }

  /** The last frame. */
  get display(): DisplayList | undefined {
    return this.#display;
  }

  /** Replaces the map, and opens the new one: first as it was while `settling`. */
  async show(scene: Scene, styling: Styling = {}, settling: readonly Scene[] = []): Promise<void> {
    await this.#fontLoaded;
    this.#forgetPlaces();
    this.#play(settling, scene, SETTLING_MILLISECONDS);
    this.#styling = styling;
    this.element.ariaLabel = `Map of ${scene.name}`;
    this.#controls.hidden = false;
    this.#overview.element.hidden = !lookOf(scene).hasOverview;
    this.#navigation.reset(scene.frame, lookOf(scene));
  }

  /** Shows an edit of the map, from where the user is. The places of a figure glide to their new spots. */
  change(scene: Scene, styling: Styling): void {
    const [before, view] = [this.#motion?.scene ?? this.#renderer?.scene, this.view];
    if (before?.places.x.length !== scene.places.x.length) this.#forgetPlaces();
    this.#play(before && lookOf(scene).afar === "whole" ? [before] : [], scene, CHANGE_MILLISECONDS);
    this.style(styling);
    if (!view || before?.frame.join() === scene.frame.join()) return;
    this.#navigation.reset(scene.frame, lookOf(scene));
    this.#navigation.moveTo(view, { glide: false });
  }

  /**
   * Shows other parts of a map that is loaded as it is needed: other places and roads, and its land in more detail.
   * The places that are marked must have kept their rows.
   */
  refine(scene: Scene, pieces: readonly Piece[]): void {
    if (!this.#renderer) return;
    this.#renderer = new Renderer(scene, this.#theme, pieces);
    this.#navigation.redraw();
  }

  /** Shows the same places with other lines, or in another style. One that `isPassing` is likely to be replaced at once. */
  replace(scene: Scene, isPassing = false): void {
    this.#isPassing = isPassing;
    // The overview of an atlas has only its land, which no filter changes.
    const isSameLand = [this.#renderer?.scene, scene].every(
      (one) => one?.layout === "atlas" && !one.colours && !one.shades,
    );
    this.#renderer = new Renderer(scene, this.#theme, this.#renderer?.pieces);
    if (!isSameLand) this.#overview.show(this.#renderer);
    this.style({ ...this.#styling });
  }

  /** Shows a compound map with other groups open. The `pivot` stays where it is, and its frame comes into view. */
  unfold(scene: Scene, pivot?: number): void {
    const [before, view] = [this.#renderer?.scene, this.view];
    if (!before || !view || !isNested(before) || !isNested(scene)) return;
    const camera = new Camera(view, this.element.clientWidth, this.element.clientHeight);
    const { from, to } = viewsAfter(before, scene, pivot, camera, this.listener.covered());
    this.#play([], scene, 0);
    if (!prefersStillness())
      this.#unfolding = new Unfolding(before, scene, { x: from.x - view.x, y: from.y - view.y });
    [this.#marks, this.#display] = [{ ...this.#marks, wires: [] }, undefined];
    this.hover(undefined);
    this.#navigation.reframe(scene.frame, from, to);
  }

  setTheme(theme: Theme): void {
    this.#theme = theme;
    this.#surface.style.background = theme.sea;
    if (!this.#renderer) return;
    this.#renderer = this.#renderer.withTheme(theme);
    this.#overview.show(this.#renderer);
    this.#navigation.redraw();
  }

  style(styling: Styling): void {
    this.#styling = styling;
    this.#navigation.redraw();
  }

  mark(marks: Marks, ties: readonly Tie[] = []): void {
    [this.#marks, this.#ties] = [marks, ties];
    this.#navigation.redraw();
  }

  hover(target: Target | undefined): void {
    if (!target && !this.#hovered) return;
    this.#hovered = target;
    this.#surface.classList.toggle("on-target", target !== undefined);
    this.#drawHover();
  }

  /** Without a view, to the whole map, or to the view that it opened on. */
  moveTo(view: View | undefined, how: { glide: boolean; isFirst?: boolean }): void {
    if (view) this.#navigation.moveTo(view, how);
    else this.#navigation.goHome(how);
  }

  /** Flies to where all of `box` shows, no closer than `mostScale`. */
  flyTo(box: Box, mostScale: number): void {
    this.#navigation.flyTo(box, mostScale);
  }

  /** Pans just far enough that a part of the map, and the labels at its edge, are under no panel. */
  uncover(box: Box): void {
    this.#navigation.uncover(box, LABEL_REACH, this.listener.covered());
  }

  dispose(): void {
    this.#navigation.dispose();
    this.#canvases.clear();
    this.element.remove();
  }

  async #pointAt(target: Target | undefined): Promise<void> {
    if (JSON.stringify(target) === JSON.stringify(this.#hovered && { ...this.#hovered, followed: undefined }))
      return;
    this.hover(target);
    if (!target || !("wires" in target)) return;
    const followed = await this.listener.follow?.(target.wires);
    if (this.#hovered === target) this.hover({ ...target, followed });
  }

  /** Only a map with a sea around it has corners to spare. */
  #clearOfPanels(whole: Camera): View {
    const scene = this.#renderer?.scene;
    if (!scene || lookOf(scene).headroom > 0) return whole;
    const origin = this.element.getBoundingClientRect();
    const panels = [...this.listener.panels(), ...this.#controls.children]
      .map((panel) => panel.getBoundingClientRect())
      .filter(({ width }) => width > 0)
      .map(({ left, top, right, bottom }): Box => [
        left - origin.x,
        top - origin.y,
        right - origin.x,
        bottom - origin.y,
      ]);
    return clearView(whole, scene.frame, featuresOf(scene, whole.scale), panels);
  }

  #play(before: readonly Scene[], scene: Scene, milliseconds: number): void {
    const isStill = before.length === 0 || prefersStillness();
    this.#motion = isStill ? undefined : new Motion([...before, scene], milliseconds);
    this.#unfolding = undefined;
    this.#renderer = new Renderer(scene, this.#theme);
    this.#overview.show(this.#renderer);
  }

  /** For when the rows of the scene are about to mean other places. */
  #forgetPlaces(): void {
    [this.#marks, this.#ties, this.#hovered, this.#display] = [NO_MARKS, [], undefined, undefined];
  }

  #draw(camera: Camera): HTMLElement {
    this.#pace.beginFrame();
    const [passing, panes] = [this.#motion?.scene, this.#unfolding?.panes];
    if (passing ?? panes) this.#navigation.redraw();
    const renderer = passing ? new Renderer(passing, this.#theme) : this.#renderer;
    if (renderer) {
      const display = renderer.compose(camera, this.#styling, this.#marks, this.#ties);
      const detail = (this.#display = panes
        ? { ...display, parts: panes.map((pane) => partOf(display, pane)) }
        : display);
      if ((passing ?? panes) !== undefined || this.#isPassing)
        this.#canvases.paintAfresh(renderer, detail, devicePixelRatio);
      else if (!this.#canvases.paint(renderer, detail, devicePixelRatio)) this.#navigation.redraw();
      this.#isPassing = false;
      this.#drawHover();
      this.#overview.mark(camera);
      this.element.dispatchEvent(new CustomEvent("netatlas-draw", { detail, bubbles: true, composed: true }));
    }
    return this.#canvases.element;
  }

  #drawHover(): void {
    this.#hoverCanvas.hidden = !this.#hovered;
    if (!this.#hovered || !this.#display) return;
    const { width, height } = this.#display.camera;
    paintHover(
      blank(this.#hoverCanvas, width, height, devicePixelRatio),
      this.#hovered,
      this.#display,
      this.#theme,
    );
  }
}
