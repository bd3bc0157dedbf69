import { EmbeddedMap, type Files, type ThemeName } from "../embed/embedded-map";
import { type MapState, type Route, updated, type View } from "../embed/state";
import { downloadEngine } from "./download";
import { download, nameIn } from "../engine/fetch-file";
import { messageOf } from "../explorer/controls/widgets";
import { shadowOf } from "../viewer/dom";
import type { Layout, Options, Presentation } from "./types";

const STYLES = ":host { display: block; height: 480px } :host([hidden]) { display: none }";
const PROPERTIES = ["src", "theme", "selection", "route", "view", "presentation"] as const;

interface Events extends Omit<HTMLElementEventMap, "change"> {
  change: CustomEvent<Partial<MapState>>;
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- It only narrows an inherited method. */
export interface NetAtlasElement {
  addEventListener<Type extends keyof Events>(
    type: Type,
    listener: (this: NetAtlasElement, event: Events[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<EventTarget["addEventListener"]>): void;
}

/** `<net-atlas src="…">`. It fires `load`, `error` and `change`, and frees its map when it leaves the page. */
export class NetAtlasElement extends HTMLElement {
  static readonly observedAttributes = ["src", "layout", "theme", "greedy"];

  readonly #root = shadowOf(this, STYLES);
  #map: EmbeddedMap | undefined;
  /** While there is no map to hold it. */
  #keptState: MapState = { selection: null, route: null, view: null };
  /** What `open` was given, which stands in for `src` until that changes. */
  #given: { files: File[]; options?: Options } | undefined;
  #isLoadDue = false;

  /** The URL of a map file or a network. */
  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(url: string) {
    this.setAttribute("src", url);
  }

  get theme(): ThemeName {
    return (["light", "dark"] as const).find((name) => name === this.getAttribute("theme")) ?? "auto";
  }

  set theme(name: ThemeName) {
    this.setAttribute("theme", name);
  }

  /** A node's id. */
  get selection(): string | null {
    return this.#state.selection;
  }

  set selection(selection: string | null) {
    this.#update({ selection });
  }

  get route(): Route | null {
    return this.#state.route;
  }

  set route(route: Route | null) {
    this.#update({ route });
  }

  /** Set it to `null` for the whole map. */
  get view(): View | null {
    return this.#state.view;
  }

  set view(view: View | null) {
    this.#update({ view });
  }

  /** The style, the filters and the set. Setting it replaces all of them. */
  get presentation(): Presentation {
    return this.#state.presentation ?? {};
  }

  set presentation(presentation: Presentation) {
    this.#update({ presentation });
  }

  /** The ids of the nodes in the set, or else of those that match the filters. There are none until it has loaded. */
  async chosen(): Promise<string[]> {
    return (await this.#map?.chosen()) ?? [];
  }

  /** Shows a map file, or lays out a network, in place of `src`. */
  open(files: File | File[], options?: Options): void {
    this.#given = { files: [files].flat(), options };
    this.#loadSoon();
  }

  connectedCallback(): void {
    this.#adoptEarlyProperties();
    if (this.#map) return;
    this.#map = new EmbeddedMap(this.#root, {
      loadEngine: downloadEngine,
      theme: this.theme,
      waitsForClick: !this.hasAttribute("greedy"),
      onChange: (detail) => this.dispatchEvent(new CustomEvent("change", { detail })),
      onError: (error) => this.#fail(error),
    });
    this.#map.update(this.#keptState);
    this.#loadSoon();
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#keptState = this.#state;
      this.#map?.dispose();
      this.#map = undefined;
    });
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (name === "src") this.#given = undefined;
    if (name === "src" || (name === "layout" && before !== after)) this.#loadSoon();
    if (!this.#map) return;
    if (name === "theme") this.#map.theme = this.theme;
    this.#map.waitsForClick = !this.hasAttribute("greedy");
  }

  get #state(): MapState {
    return this.#map?.state ?? this.#keptState;
  }

  #update(changes: Partial<MapState>): void {
    if (this.#map) this.#map.update(changes);
    else this.#keptState = updated(this.#keptState, changes);
  }

  /** Those set before the element was defined would hide its own. */
  #adoptEarlyProperties(): void {
    for (const name of PROPERTIES.filter((name) => Object.hasOwn(this, name))) {
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** Once, however many attributes change together. */
  #loadSoon(): void {
    if (this.#isLoadDue) return;
    this.#isLoadDue = true;
    queueMicrotask(() => {
      this.#isLoadDue = false;
      this.#load();
    });
  }

  #load(): void {
    const { src } = this;
    if (!this.#given && !src) return;
    const files: Files = this.#given?.files ?? (async (signal) => [await download(src, nameIn(src), signal)]);
    const layout = this.getAttribute("layout") as Layout | null;
    this.#map?.open(files, { options: this.#given?.options ?? (layout ? { layout } : undefined) }).then(
      () => this.dispatchEvent(new Event("load")),
      (error: unknown) => this.#fail(error),
    );
  }

  #fail(error: unknown): void {
    if (error instanceof DOMException && error.name === "AbortError") return;
    this.dispatchEvent(new ErrorEvent("error", { error, message: messageOf(error) }));
  }
}
