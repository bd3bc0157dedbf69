import type { Options, ReadOptions } from "../../generated/netatlas";
import type { EngineLoader } from "../engine/module";
import type { Status } from "../engine/open";
import { backendOf } from "../engine-backend";
import { areasOf } from "../explorer/details/areas";
import { Explorer } from "../explorer/explorer";
import { messageOf } from "../explorer/controls/widgets";
import { whyUnsupported } from "../support";
import { element, shadowOf } from "../viewer/dom";
import { NIGHT, PAPER } from "../viewer/look/theme";
import styles from "./embed.css?inline";
import { type LazyMap, openLazily } from "./open-lazily";
import { changesBetween, type MapState, mapStateOf, subjectOf, updated } from "./state";
import { waitForClick } from "./wait-for-click";

export type { EngineLoader };

/** `auto` follows the system. */
export type ThemeName = "light" | "dark" | "auto";

export interface Settings {
  /** Called when the engine is first needed, and once for all maps that are given the same function. */
  readonly loadEngine: EngineLoader;
  readonly theme?: ThemeName;
  /** Leaves the wheel and touches to the page while the map does not have the focus. */
  readonly waitsForClick?: boolean;
  /** Has the parts of the state that have become something else than they were, or were set to. */
  readonly onChange?: (changes: Partial<MapState>) => void;
  /** After an edit: the names of all regions and provinces. */
  readonly onNames?: (names: string[]) => void;
  /** Of all but `open`, which rejects. The map shows the message too. */
  readonly onError?: (error: unknown) => void;
}

/** The files of a map or a network, or a way to get them. */
export type Files = File[] | ((signal: AbortSignal) => Promise<File[]>);

/** The explorer for someone else's page: in a shadow root of its own, and as large as its container. */
export class EmbeddedMap {
  readonly element = element("div");
  readonly #stage = element("div");
  readonly #notice = element("p", { className: "notice card", role: "status", hidden: true });
  readonly #system = matchMedia("(prefers-color-scheme: dark)");
  readonly #explorer: Explorer;
  #theme: ThemeName = "auto";
  #state: MapState = { selection: null, route: null, view: null };
  #map: LazyMap | undefined;
  #opening = new AbortController();
  /** While the explorer catches up with what was set, its own state is old news. */
  #ordersUnderWay = 0;
  #lastOrder = Promise.resolve();

  constructor(
    container: ParentNode,
    private readonly settings: Settings,
  ) {
    shadowOf(this.element, styles).append(this.#stage, this.#notice);
    container.append(this.element);
    this.#explorer = new Explorer(this.#stage, {
      onChange: () => this.#report(),
      onEdit: (guide) => {
        const { onNames, onError } = settings;
        if (onNames) void areasOf(guide).then((areas) => onNames(areas.map(({ label }) => label)), onError);
      },
      onError: (error) => {
        this.#notify(messageOf(error));
        settings.onError?.(error);
      },
    });
    waitForClick(this.#stage, () => this.#explorer.focus());
    this.#stage.addEventListener("pointerdown", () => this.#map && this.#notify(""));
    this.#system.onchange = () => (this.theme = this.#theme);
    this.theme = settings.theme ?? "auto";
    this.waitsForClick = settings.waitsForClick ?? false;
  }

  get state(): MapState {
    return this.#state;
  }

  get theme(): ThemeName {
    return this.#theme;
  }

  set theme(theme: ThemeName) {
    this.#theme = theme;
    const isDark = theme === "auto" ? this.#system.matches : theme === "dark";
    this.element.dataset.theme = isDark ? "dark" : "light";
    this.#explorer.setTheme(isDark ? NIGHT : PAPER);
  }

  get waitsForClick(): boolean {
    return this.#stage.classList.contains("waits");
  }

  set waitsForClick(waits: boolean) {
    this.#stage.classList.toggle("waits", waits);
  }

  /**
   * Shows a map file, or lays out a network, in the state that has been set. The map on show stays if that
   * fails. A later call, or disposal, makes this one reject with an `AbortError`.
   */
  async open(files: Files, how: { options?: Options; reading?: ReadOptions } = {}): Promise<void> {
    this.#opening.abort();
    const { signal } = (this.#opening = new AbortController());
    const onStatus = ({ stage }: Status) => this.#notify(`${stage}…`);
    const ofOldMap = this.#map && this.#state;
    try {
      const obstacle = whyUnsupported();
      if (obstacle) throw new Error(obstacle);
      onStatus({ stage: "Loading the map", done: 0 });
      const loaded = Array.isArray(files) ? files : await files(signal);
      const map = await openLazily(this.settings.loadEngine, loaded, { ...how, signal, onStatus });
      if (signal.aborted) map.close();
      signal.throwIfAborted();
      if (this.#state.view === ofOldMap?.view) this.#state = { ...this.#state, view: null };
      if (this.#state.presentation === ofOldMap?.presentation)
        this.#state = { ...this.#state, presentation: undefined };
      await this.#show(map);
    } catch (error) {
      signal.throwIfAborted();
      this.#notify(messageOf(error));
      throw error;
    }
  }

  /** Flies to a new selection or route, unless a view comes with it. */
  update(changes: Partial<MapState>): void {
    const before = this.#state;
    const after = (this.#state = updated(before, changes));
    if (!this.#map) return;
    const changed = changesBetween(before, after);
    if ("presentation" in changed) {
      const wanted = after.presentation;
      const replaced = (now: object) => ({
        ...Object.fromEntries(Object.keys(now).map((key) => [key, undefined])),
        ...wanted,
      });
      void this.#order(this.#explorer.present(replaced));
    }
    if ("selection" in changed || "route" in changed)
      void this.#order(this.#explorer.select(subjectOf(after), { fly: !("view" in changes) }));
    if ("view" in changed) void this.#order(this.#explorer.moveTo(after.view ?? undefined));
    // Clearing the other is a change that the caller has not asked for.
    const unasked = changesBetween({ ...before, ...changes }, after);
    if (Object.keys(unasked).length > 0) this.settings.onChange?.(unasked);
  }

  /** The ids of the nodes in the set, or else of those that match the filters. */
  async chosen(): Promise<string[]> {
    await this.#lastOrder;
    return (await this.#map?.engine.service())?.chosen() ?? [];
  }

  /** Stops its worker and leaves the page. */
  dispose(): void {
    this.#opening.abort();
    this.#system.onchange = null;
    this.#explorer.dispose();
    this.#map?.close();
    this.#map = undefined;
    this.element.remove();
  }

  async #show(map: LazyMap): Promise<void> {
    const before = this.#map;
    this.#map = map;
    this.#notify("");
    const state = {
      subject: subjectOf(this.#state),
      view: this.#state.view ?? undefined,
      presentation: this.#state.presentation,
    };
    await this.#order(this.#explorer.open(map, backendOf(map.engine), state));
    before?.close();
  }

  async #order(done: Promise<void>): Promise<void> {
    this.#ordersUnderWay++;
    await (this.#lastOrder = done);
    this.#ordersUnderWay--;
    this.#report();
  }

  #report(): void {
    if (!this.#map || this.#ordersUnderWay > 0) return;
    const changes = changesBetween(this.#state, mapStateOf(this.#explorer.state));
    this.#state = { ...this.#state, ...changes };
    if (Object.keys(changes).length > 0) this.settings.onChange?.(changes);
  }

  #notify(message: string): void {
    this.#notice.hidden = !message;
    // A screen reader announces every write, changed or not.
    if (this.#notice.textContent !== message) this.#notice.textContent = message;
  }
}
