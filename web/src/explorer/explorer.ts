import type { Links, Presentation } from "../../generated/netatlas";
import { Camera, type View } from "../viewer/view/camera";
import type { DisplayList, Piece } from "../viewer/display/display-list";
import { element } from "../viewer/dom";
import { isFolded } from "../viewer/frames/nesting";
import { NO_MARKS } from "../viewer/marks";
import { boundsOf, type Scene } from "../viewer/scene";
import { lookOf } from "../viewer/look/style";
import { litPlaces, type Styling } from "../viewer/look/styling";
import { PAPER, type Theme } from "../viewer/look/theme";
import { Viewer } from "../viewer/viewer";
import type { Backend, Change, Guide, Description, Snapshot, Tool } from "./guide";
import { Introduction } from "./legend/introduction";
import { Legend, type LegendActions } from "./legend/legend";
import { isSameOpening } from "./opening";
import { Panel } from "./details/panel";
import { NO_SET } from "./analysis/presentation";
import { type Manner, Presenter, summaryOf } from "./analysis/presenter";
import { SearchBox } from "./controls/search-box";
import { NEW_TRIP, presentationOf, type State, stateIn, type Subject } from "./state";
import { describe, pick } from "./details/subjects";
import { Ties } from "./details/ties";
import { iconButton } from "./controls/widgets";
import { WORDINGS } from "./wording";

/** In pixels. The first view may crop the sea around a map. */
const FRAME_SLACK = 60;

export interface Observer {
  /** `isStep` tells a new subject, which Back should undo, from a mere move of the view. */
  onChange(state: State, isStep: boolean): void;
  onEdit(guide: Guide): void;
  /** Other links are drawn, or the presentation has changed. */
  onRedraw?(snapshot: Snapshot): void;
  /** The user wants the set, or the matches, as a map of their own. */
  readonly onMapAlone?: () => void;
  onError(error: unknown): void;
}

/** A viewer with search, details, routes, a legend and a table. What only some layouts have comes with a map, as tools. */
export class Explorer {
  readonly #actions: LegendActions = {
    go: (subject, how) => this.#go(subject, how?.fly ?? false),
    visit: (place) => this.#flyTo([place]),
    toggleTie: (id) => this.#run((guide) => this.#toggleTie(guide, id)),
    isTied: (id) => this.#ties.ids.includes(id),
    hover: (target) => this.#viewer.hover(target),
    edit: (change, done) => this.#run((guide) => this.#edit(guide, change, done)),
    regroup: (change, done, pivot) =>
      this.#run(async (guide) => {
        await this.#show(await this.#unfold(guide, change(guide), pivot), this.#subject, false);
        if (pivot === undefined) this.#viewer.moveTo(undefined, { glide: true });
        else for (const tool of guide.tools) tool.mark?.(pivot);
        this.#actions.announce(done);
        this.#changed(true);
      }),
    run: (task) => this.#run(task),
    announce: (message) => (this.#announcer.textContent = message),
    fail: (error) => {
      if (!this.#isDisposed) this.observer.onError(error);
    },
    present: (change) => this.#run((guide) => this.#change(guide, change, false)),
    pass: async (change) => {
      let isDone = false;
      await this.#queue(async () => {
        const before = this.#guide;
        // The change before this one gets its frame.
        const ready = new Promise(requestAnimationFrame);
        isDone = before !== undefined && (await this.#pass(before, change, { ready })) !== before;
      });
      return isDone;
    },
    settle: () => this.#run((guide) => this.#settle(guide, true)),
    list: (table) => {
      this.#presenter.list(table);
      // On a narrow screen the details hide the table.
      this.#run(() =>
        this.#presenter.table.element.offsetHeight === 0 ? this.#go(undefined, false) : undefined,
      );
    },
    choose: (set, how) =>
      this.#run(async (guide) => {
        await this.#change(guide, set, true);
        if (how?.fly && this.#guide) this.#flyTo(litPlaces(this.#guide.scene));
      }),
    measure: (presentation, guide) => this.#presenter.measuring.supply(presentation, guide),
    showLinks: (links) => this.#run((guide) => this.#showLinks(guide, links).then(() => this.#changed(true))),
    restyle: () => this.#run(async (guide) => this.#viewer.style(await stylingOf(guide))),
  };
  readonly #announcer = element("p", { className: "announcer", ariaLive: "polite" });
  readonly #search = new SearchBox(
    "Search the map",
    () => this.#guide,
    this.#actions,
    ({ id }) => this.#go({ kind: "place", id }, true),
    ({ id }) => this.#go({ kind: "area", id }, true),
  );
  readonly #undo = iconButton("Undo", "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7", () => this.#undoEdit());
  readonly #panel = new Panel(() => this.#go(undefined, false));
  readonly #legend = new Legend(this.#actions);
  readonly #introduction = new Introduction(() => this.focus());
  readonly #ties = new Ties(this.#actions);
  readonly #presenter: Presenter;
  readonly #viewer: Viewer;
  #guide: Guide | undefined;
  #subject: Subject | undefined;
  #firstLinks: Links | undefined;
  #theme = PAPER;
  #tasks = Promise.resolve();
  #isDisposed = false;
  /** While something is selected, a click on the land only clears that. */
  #mayPickLand = false;

  constructor(
    private readonly container: HTMLElement,
    private readonly observer: Observer,
  ) {
    const routes = iconButton("Routes", "M3.5 14V9a3 3 0 0 1 3-3H13M10 3l3 3-3 3", () => {
      this.#go({ ...NEW_TRIP, from: this.#subject?.kind === "place" ? this.#subject.id : undefined }, false);
    });
    this.#presenter = new Presenter(this.#actions, {
      container,
      redraw: (...change) => this.#redraw(...change),
      onToggle: () => this.#changed(false),
      makeRoom: () => this.#makeRoom(),
      onMapAlone: observer.onMapAlone,
    });
    const { button: tableButton, table, timeline, measuring } = this.#presenter;
    this.#undo.hidden = true;
    container.classList.add("explorer");
    container.append(
      element(
        "div",
        { className: "finder card", role: "search" },
        this.#search.element,
        routes,
        tableButton,
        timeline.button,
        this.#undo,
      ),
      this.#panel.element,
    );
    this.#viewer = new Viewer(container, {
      onPick: (target, withShift) => {
        const isTaken = this.#offer((tool, display) => tool.click?.(target, withShift, display));
        this.#mayPickLand = !isTaken && !this.#subject;
        if (!isTaken) this.#run((guide) => pick(target, withShift, this.#subject, guide, this.#actions));
        return Boolean(isTaken);
      },
      onPickLand: (area) => {
        if (this.#mayPickLand)
          this.#run((guide) => pick({ area }, false, this.#subject, guide, this.#actions));
      },
      onGrab: (pixel, target, withShift) =>
        (this.camera && this.#presenter.grab(pixel, withShift, this.camera)) ??
        this.#offer((tool, display) => tool.grab?.(pixel, target, display)),
      follow: async (wires) => this.#offer((tool) => tool.follow?.(wires)),
      onRest: () => this.#run(() => this.#changed(false)),
      covered: () => {
        const insets = this.#panel.covers(container);
        return {
          ...insets,
          right: this.#legend.covers(container),
          bottom: Math.max(insets.bottom, this.#presenter.covers()),
        };
      },
      // A page's own cards, such as its toolbar, are beside the container.
      panels: () => container.parentNode?.querySelectorAll(".card:not(.details, .notice, .table)") ?? [],
    });
    container.append(
      this.#ties.element,
      this.#legend.element,
      this.#introduction.element,
      table.element,
      timeline.element,
      measuring.element,
      this.#announcer,
    );
    container.onkeydown = (event) => this.#onKey(event);
  }

  get state(): State {
    const { splitsShown = 0, splitCount = 0 } = this.#guide?.about ?? {};
    return {
      splits: splitsShown < splitCount ? splitsShown : undefined,
      view: this.#viewer.view,
      subject: this.#subject,
      ...this.#presenter.stateOf(this.#guide),
      tied: this.#ties.ids,
      links: this.#guide?.about.options.links,
      opening: this.#guide?.scene.nesting && this.#guide.about.options,
    };
  }

  /** All that is on screen, for a file to carry. */
  get presentation(): Presentation {
    return this.#guide ? presentationOf(this.state, this.#guide.about) : {};
  }

  /** That of the last frame. */
  get camera(): Camera | undefined {
    return this.#viewer.display?.camera;
  }

  /** That of the last frame, without the strip that the table and the timeline cover. */
  get openView(): Camera | undefined {
    const { camera } = this;
    const covered = this.#presenter.covers();
    if (!camera) return undefined;
    const view = { x: camera.x, y: camera.y - covered / 2 / camera.scale, scale: camera.scale };
    return new Camera(view, camera.width, Math.max(camera.height - covered, 1));
  }

  /** Replaces the map, which first shows as it was while `settling`. When this settles, the old backend is free. */
  open(
    { scene, about, settling }: Snapshot & { settling?: readonly Scene[] },
    backend: Backend,
    state: State,
  ): Promise<void> {
    this.#presenter.stop();
    return this.#queue(async () => {
      for (const old of this.#guide?.tools.flatMap(({ elements }) => elements) ?? []) old.remove();
      const tools = backend.tools?.({ scene, about }, this.#actions, this.container) ?? [];
      const guide = this.#adopt({ ...backend, tools }, { scene, about });
      this.#ties.element.before(...tools.flatMap(({ elements }) => elements));
      this.#firstLinks = about.options.links ?? "near";
      this.#presenter.open(guide);
      this.#introduction.show(guide);
      this.#search.input.value = "";
      this.#undo.hidden = true;
      await this.#viewer.show(scene, await stylingOf(guide), settling);
      const { view, subject, tied, table, hasTimeline } = stateIn(about.presentation);
      const saved = {
        view,
        subject,
        tied: state.tied?.length ? state.tied : tied,
        table: state.table === undefined ? table : state.table,
        hasTimeline: state.hasTimeline ?? hasTimeline,
      };
      await this.#restore(guide, (state.view ?? state.subject) ? state : { ...state, ...saved }, false);
      this.#actions.announce(`The map of ${scene.name} is ready.`);
    });
  }

  /** For a map that arrives in parts: see `Viewer.refine`. It does not wait for other tasks, which may need it. */
  refine(scene: Scene, pieces: readonly Piece[]): void {
    if (!this.#guide) return;
    this.#guide = { ...this.#guide, scene };
    this.#viewer.refine(scene, pieces);
  }

  restore(state: State): void {
    this.#presenter.timeline.pause();
    this.#run((guide) => this.#restore(guide, state, true));
  }

  /** Changes the subject from outside, which leaves the focus where it is. */
  select(subject: Subject | undefined, { fly }: { fly: boolean }): Promise<void> {
    return this.#queue(async () => {
      if (!this.#guide) return;
      const description = await this.#show(await this.#openWayTo(this.#guide, subject), subject, false);
      if (fly && description) this.#frame(description);
    });
  }

  /** Changes the presentation from outside. */
  present(change: Change): Promise<void> {
    return this.#queue(() => this.#guide && this.#change(this.#guide, change, false));
  }

  /** Without a view, to the whole map. */
  moveTo(view: View | undefined): Promise<void> {
    return this.#queue(() => this.#viewer.moveTo(view, { glide: false }));
  }

  focus(): void {
    this.#viewer.element.focus({ focusVisible: false, preventScroll: true });
  }

  dispose(): void {
    this.#guide = undefined;
    this.#isDisposed = true;
    this.#presenter.stop();
    this.#viewer.dispose();
  }

  setTheme(theme: Theme): void {
    this.#theme = theme;
    this.#viewer.setTheme(theme);
    for (const tone of ["sent", "received"] as const)
      this.container.style.setProperty(`--${tone}`, theme.lines[tone]);
    this.#ties.show(theme);
    if (this.#guide) this.#showLegend(this.#guide);
  }

  /** One task at a time, so that answers from the worker never overtake each other. */
  #queue(task: () => Promise<void> | void): Promise<void> {
    const done = this.#tasks.then(() => (this.#isDisposed ? undefined : task()));
    return (this.#tasks = done.catch((error: unknown) => this.#actions.fail(error)));
  }

  #run(task: (guide: Guide) => Promise<void> | void): void {
    void this.#queue(() => this.#guide && task(this.#guide));
  }

  /** The answer of the first tool that gives one. */
  #offer<Answer>(ask: (tool: Tool, display: DisplayList) => Answer): Answer | undefined {
    const { display } = this.#viewer;
    for (const tool of this.#guide?.tools ?? []) {
      const answer = display && ask(tool, display);
      if (answer) return answer;
    }
    return undefined;
  }

  #adopt(backend: Omit<Guide, keyof Snapshot>, { scene, about }: Snapshot): Guide {
    const guide = (this.#guide = { ...backend, scene, about });
    for (const tool of guide.tools) tool.show(guide);
    return guide;
  }

  #changed(isStep: boolean): void {
    this.observer.onChange(this.state, isStep);
  }

  async #restore(guide: Guide, state: State, glide: boolean): Promise<void> {
    const { view, subject, tied, opening, links } = state;
    guide = await this.#showSplits(guide, state.splits);
    if (!opening) guide = await this.#openWayTo(guide, subject);
    else if (!isSameOpening(opening, guide.about.options))
      for (const tool of guide.tools) guide = await this.#unfold(guide, tool.openGroups?.(opening));
    // Back may lead to an address from before any choice.
    guide = await this.#showLinks(guide, links ?? (glide ? this.#firstLinks : undefined));
    guide = await this.#presenter.restore(guide, state);
    this.#showLegend(guide);
    await this.#ties.set(guide, tied ?? []);
    const description = await this.#show(guide, subject, false);
    if (!view && description) this.#frame(description);
    else this.#viewer.moveTo(view, { glide, isFirst: true });
  }

  #go(subject: Subject | undefined, fly: boolean): void {
    this.#run(async (guide) => {
      const description = await this.#show(await this.#openWayTo(guide, subject), subject, true);
      this.#changed(true);
      if (fly && description) this.#frame(description);
      else if (description && (description.bounds ?? description.places.length > 0))
        this.#viewer.uncover(description.bounds ?? boundsOf(guide.scene.places, description.places));
    });
  }

  async #openWayTo(guide: Guide, subject: Subject | undefined): Promise<Guide> {
    const description = guide.scene.nesting && subject && (await describe(subject, guide, this.#actions));
    const folded = description?.places.filter((place) => isFolded(guide.scene, place)) ?? [];
    if (folded.length > 0)
      for (const tool of guide.tools) guide = await this.#unfold(guide, tool.openWaysTo?.(folded));
    return guide;
  }

  /** The places stay the same, and so does all that is known of them. */
  async #unfold(before: Guide, regrouped: Promise<Snapshot> | undefined, pivot?: number): Promise<Guide> {
    if (!regrouped) return before;
    const guide = this.#adopt(before, await regrouped);
    this.#viewer.unfold(guide.scene, pivot);
    return guide;
  }

  async #show(
    guide: Guide,
    subject: Subject | undefined,
    takeFocus: boolean,
    isQuiet = false,
  ): Promise<Description | undefined> {
    const description = subject && (await describe(subject, guide, this.#actions));
    const ties = await this.#ties.withSelected(guide, description?.tie);
    if (!description && this.#panel.hasFocus) this.#viewer.element.focus();
    this.#subject = description && subject;
    this.#panel.show(description, takeFocus || this.#panel.hasFocus);
    this.#ties.show(this.#theme);
    this.#viewer.mark(description?.marks ?? NO_MARKS, ties);
    for (const tool of guide.tools) tool.mark?.(description?.places.at(0), description?.wire);
    if (!isQuiet) this.#actions.announce(description?.summary ?? "");
    return description;
  }

  async #showLinks(before: Guide, links: Links | undefined): Promise<Guide> {
    const isNew =
      links && links !== (before.about.options.links ?? "near") && before.links.choices.includes(links);
    if (!isNew || !WORDINGS[before.scene.layout].hasLevels) return before;
    return this.#redraw(before, await before.links.show(links));
  }

  async #showSplits(before: Guide, wanted = Infinity): Promise<Guide> {
    const count = Math.min(wanted, before.about.splitCount);
    if (!before.edits || count === before.about.splitsShown) return before;
    const guide = this.#adopt(before, await before.edits.showSplits(count));
    this.#viewer.change(guide.scene, await stylingOf(guide));
    this.observer.onRedraw?.(guide);
    return guide;
  }

  async #toggleTie(guide: Guide, id: string): Promise<void> {
    const { ids } = this.#ties;
    const wasTied = ids.includes(id);
    if (this.#ties.element.matches(":focus-within")) this.#viewer.element.focus();
    await this.#ties.set(guide, wasTied ? ids.filter((other) => other !== id) : [...ids, id]);
    await this.#show(guide, this.#subject, false);
    this.#actions.announce(wasTied ? "The copies are untied" : "The copies stay tied");
    this.#changed(true);
  }

  /** A map that is wholly in view stays so. */
  #makeRoom(): void {
    const [view, frame] = [this.camera?.bounds(FRAME_SLACK), this.#guide?.scene.frame];
    if (view && frame?.every((edge, side) => (side < 2 ? view[side] <= edge : edge <= view[side])))
      this.#viewer.moveTo(undefined, { glide: true });
  }

  #frame({ places, bounds }: Description): void {
    if (bounds) this.#viewer.flyTo(bounds, 1);
    else this.#flyTo(places);
  }

  #flyTo(places: readonly number[]): void {
    if (!this.#guide || places.length === 0) return;
    const { scene } = this.#guide;
    const labelled = Math.max(
      scene.places.reveal[places[0]] * 1.05,
      lookOf(scene).visitScale,
      this.#viewer.view?.scale ?? 0,
    );
    this.#viewer.flyTo(boundsOf(scene.places, places), places.length === 1 ? labelled : 1);
  }

  async #change(before: Guide, change: Change, isNewSet: boolean): Promise<void> {
    const guide = await this.#pass(before, change, { isNewSet });
    this.#settle(guide, guide !== before);
  }

  async #pass(before: Guide, change: Change, manner: Manner): Promise<Guide> {
    const guide = await this.#presenter.change(before, change, manner);
    // Nothing was redrawn, so the legend's controls must go back to what the map shows.
    if (guide === before) this.#showLegend(guide);
    // A route may have kept to the matches, and a place may have a new measure.
    await this.#show(guide, this.#subject, false, true);
    return guide;
  }

  #settle(guide: Guide, isStep: boolean): void {
    this.#actions.announce(summaryOf(guide));
    this.#changed(isStep);
  }

  #redraw(before: Guide, snapshot: Snapshot, isPassing = false): Guide {
    const guide = this.#adopt(before, snapshot);
    this.#viewer.replace(guide.scene, isPassing);
    this.#showLegend(guide);
    this.observer.onRedraw?.(guide);
    return guide;
  }

  #showLegend(guide: Guide): void {
    this.#legend.show(guide, this.#theme);
  }

  async #edit(before: Guide, change: () => Promise<Snapshot>, done: string): Promise<void> {
    this.#viewer.element.ariaBusy = "true";
    const guide = this.#adopt(before, await change().finally(() => (this.#viewer.element.ariaBusy = null)));
    if (!guide.about.canUndo && this.#undo.matches(":focus")) this.#viewer.element.focus();
    this.#undo.hidden = !guide.about.canUndo;
    await this.#ties.set(guide, this.#ties.ids);
    this.#viewer.change(guide.scene, await stylingOf(guide));
    this.#presenter.timeline.show(guide);
    await this.#presenter.table.show(guide);
    await this.#show(guide, this.#subject, false);
    this.#showLegend(guide);
    this.#actions.announce(done);
    this.observer.onEdit(guide);
  }

  #undoEdit(): void {
    const edits = this.#guide?.about.canUndo ? this.#guide.edits : undefined;
    if (edits) this.#actions.edit(() => edits.undo(), "The last edit is undone");
  }

  /** Takes Ctrl+Z from anywhere in a page, unless a field has text of its own to take back. */
  undoOn(event: KeyboardEvent): void {
    const isUndo = event.key === "z" && (event.ctrlKey || event.metaKey) && !event.defaultPrevented;
    if (!isUndo || fieldOf(event)?.value || !this.#guide?.about.canUndo) return;
    this.#undoEdit();
    event.preventDefault();
  }

  #onKey(event: KeyboardEvent): void {
    const isTyping = fieldOf(event) !== undefined;
    this.undoOn(event);
    if (event.key === "Escape" && this.#subject) this.#go(undefined, false);
    else if (event.key === "Escape" && !isTyping && this.#guide?.about.setSize !== undefined)
      this.#actions.present(NO_SET);
    else if (event.key === "/" && !isTyping) this.#search.input.focus();
    else if (isTyping || !this.#offer((tool, display) => tool.press?.(event, display))) return;
    event.preventDefault();
  }
}

/** The one that a key is typed in. */
function fieldOf({ target }: KeyboardEvent): HTMLInputElement | undefined {
  return target instanceof HTMLInputElement && !["checkbox", "range", "radio"].includes(target.type)
    ? target
    : undefined;
}

async function stylingOf({ tools }: Guide): Promise<Styling> {
  let styling: Styling = {};
  for (const tool of tools) styling = { ...styling, ...(await tool.styling?.()) };
  return styling;
}
