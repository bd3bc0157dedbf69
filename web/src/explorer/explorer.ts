import type { Remote } from "comlink";
import type { About } from "../../generated/netatlas";
import { Editor } from "../editor/editor";
import type { EditorActions } from "../editor/tool";
import type { Built, Service } from "../engine/service";
import { type GroupActions, GroupBar } from "../groups/group-bar";
import { isSameOpening } from "../groups/opening";
import { wireSheet, wiringAt } from "../groups/wire-sheet";
import type { Camera, View } from "../viewer/camera";
import { element } from "../viewer/dom";
import { isFolded } from "../viewer/frames/nesting";
import { LOOKS } from "../viewer/looks";
import { NO_MARKS, type Target } from "../viewer/marks";
import type { Plot } from "../viewer/paint/plots";
import { boundsOf, type Scene } from "../viewer/scene";
import { PAPER, type Theme } from "../viewer/theme";
import { Viewer } from "../viewer/viewer";
import type { Guide, Sheet } from "./guide";
import { Legend, type LegendActions } from "./legend";
import { Panel } from "./panel";
import { placeSheet } from "./place-sheet";
import { roadSheet } from "./road-sheet";
import { SearchBox } from "./search-box";
import { NEW_TRIP, type State, type Subject } from "./state";
import { Stylist } from "./stylist";
import { Ties } from "./ties";
import { tripSheet } from "./trip-sheet";
import { iconButton } from "./widgets";

export interface Observer {
  /** `isStep` tells a new subject, which Back should undo, from a mere move of the view. */
  onChange(state: State, isStep: boolean): void;
  onEdit(scene: Scene, about: About): void;
  onError(error: unknown): void;
}

/** A viewer with search, details, routes and a legend. It knows nothing of any layout, or of files. */
export class Explorer {
  readonly #actions: LegendActions & EditorActions & GroupActions = {
    go: (subject, how) => this.#go(subject, how?.fly ?? false),
    visit: (place) => this.#flyTo([place]),
    visitRegion: (region) => this.#guide && this.#viewer.flyTo(this.#guide.scene.regions[region].bounds, 1),
    toggleTie: (id) => this.#run((guide) => this.#toggleTie(guide, id)),
    isTied: (id) => this.#ties.ids.includes(id),
    hover: (target) => this.#viewer.hover(target),
    edit: (change, done) => this.#run((guide) => this.#edit(guide, change, done)),
    regroup: (change, done, pivot) =>
      this.#run(async (guide) => {
        await this.#show(await this.#unfold(guide, change(guide), pivot), this.#subject, false);
        if (pivot === undefined) this.#viewer.moveTo(undefined, { glide: true });
        else this.#groups.source.mark(pivot);
        this.#actions.announce(done);
        this.#changed(true);
      }),
    run: (task) => this.#run(task),
    announce: (message) => (this.#announcer.textContent = message),
    fail: (error) => {
      if (!this.#isDisposed) this.observer.onError(error);
    },
    colourBy: (attribute) =>
      this.#run((guide) => this.#colourBy(guide, attribute).then(() => this.#changed(true))),
    refilter: () => this.#viewer.style(this.#stylist.styling),
    showCells: (isShown) =>
      this.#run(async (guide) => {
        this.#stylist.showsCells = isShown;
        await this.#stylist.follow(guide);
        this.#viewer.style(this.#stylist.styling);
        this.#showLegend(guide);
      }),
  };
  readonly #announcer = element("p", { className: "announcer", ariaLive: "polite" });
  readonly #search = new SearchBox(
    "Search the map",
    () => this.#guide,
    this.#actions,
    ({ id }) => this.#go({ kind: "place", id }, true),
  );
  readonly #undo = iconButton("Undo", "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7", () => this.#undoEdit());
  readonly #panel = new Panel(() => this.#go(undefined, false));
  readonly #legend = new Legend(this.#actions);
  readonly #ties = new Ties(this.#actions);
  readonly #groups = new GroupBar(this.#actions);
  readonly #editor: Editor;
  readonly #viewer: Viewer;
  #guide: Guide | undefined;
  #subject: Subject | undefined;
  #stylist = new Stylist();
  #theme = PAPER;
  #tasks = Promise.resolve();
  #isDisposed = false;

  constructor(
    container: HTMLElement,
    private readonly observer: Observer,
  ) {
    const routes = iconButton("Routes", "M3.5 14V9a3 3 0 0 1 3-3H13M10 3l3 3-3 3", () => {
      this.#go({ ...NEW_TRIP, from: this.#subject?.kind === "place" ? this.#subject.id : undefined }, false);
    });
    this.#undo.hidden = true;
    container.classList.add("explorer");
    container.append(
      element("div", { className: "finder card", role: "search" }, this.#search.element, routes, this.#undo),
      this.#panel.element,
    );
    this.#editor = new Editor(container, this.#actions);
    this.#viewer = new Viewer(container, {
      onPick: (target, withShift) => {
        if (!this.#editor.click(target, this.#viewer.picture) && !this.#groups.click(target, withShift))
          this.#run((guide) => this.#pick(guide, target, withShift));
      },
      onGrab: (pixel, target) => this.#editor.grab(pixel, target, this.#viewer.picture),
      follow: async (wires) => this.#guide?.service.follow(wires),
      onRest: () => this.#run(() => this.#changed(false)),
      covered: () => this.#panel.covers(container),
      // A page's own cards, such as its toolbar, are beside the container.
      panels: () => container.parentNode?.querySelectorAll(".card:not(.sheet, .notice)") ?? [],
    });
    container.append(this.#editor.element, this.#groups.element, this.#groups.source.element);
    container.append(this.#ties.element, this.#legend.element, this.#announcer);
    container.onkeydown = (event) => this.#onKey(event);
  }

  get state(): State {
    return {
      view: this.#viewer.view,
      subject: this.#subject,
      colour: this.#stylist.colour,
      tied: this.#ties.ids,
      opening: this.#guide?.scene.nesting && this.#guide.about.options,
    };
  }

  /** That of the last frame. */
  get camera(): Camera | undefined {
    return this.#viewer.picture?.camera;
  }

  /** Replaces the map. When this settles, nothing more will be asked of the old one's service. */
  open({ scene, settling }: Built, service: Remote<Service>, state: State): Promise<void> {
    return this.#queue(async () => {
      const guide = (this.#guide = { scene, service, about: await service.about() });
      this.#stylist = new Stylist();
      await this.#stylist.follow(guide);
      this.#editor.open(guide);
      this.#groups.open(guide);
      this.#search.input.value = "";
      this.#undo.hidden = true;
      await this.#viewer.show(scene, this.#stylist.styling, settling);
      await this.#restore(guide, state, false);
      this.#actions.announce(`The map of ${scene.name} is ready.`);
    });
  }

  /** For a map that arrives in parts: see `Viewer.refine`. It does not wait for other tasks, which may need it. */
  refine(scene: Scene, plots: readonly Plot[]): void {
    if (!this.#guide) return;
    this.#guide = { ...this.#guide, scene };
    this.#viewer.refine(scene, plots);
  }

  restore(state: State): void {
    this.#run((guide) => this.#restore(guide, state, true));
  }

  /** Changes the subject from outside, which leaves the focus where it is. */
  select(subject: Subject | undefined, { fly }: { fly: boolean }): Promise<void> {
    return this.#queue(async () => {
      if (!this.#guide) return;
      const sheet = await this.#show(await this.#openWayTo(this.#guide, subject), subject, false);
      if (fly && sheet) this.#flyTo(sheet.places);
    });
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
    this.#viewer.dispose();
  }

  setTheme(theme: Theme): void {
    this.#theme = theme;
    this.#viewer.setTheme(theme);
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

  #changed(isStep: boolean): void {
    this.observer.onChange(this.state, isStep);
  }

  async #restore(
    guide: Guide,
    { view, subject, colour, tied, opening }: State,
    glide: boolean,
  ): Promise<void> {
    if (!opening) guide = await this.#openWayTo(guide, subject);
    else if (guide.scene.nesting && !isSameOpening(opening, guide.about.options))
      guide = await this.#unfold(guide, guide.service.openGroups(opening));
    await this.#colourBy(guide, colour);
    await this.#ties.set(guide, tied ?? []);
    const sheet = await this.#show(guide, subject, false);
    if (!view && sheet) this.#flyTo(sheet.places);
    else this.#viewer.moveTo(view, { glide });
  }

  #go(subject: Subject | undefined, fly: boolean): void {
    this.#run(async (guide) => {
      const sheet = await this.#show(await this.#openWayTo(guide, subject), subject, true);
      this.#changed(true);
      if (fly && sheet) this.#flyTo(sheet.places);
    });
  }

  async #openWayTo(guide: Guide, subject: Subject | undefined): Promise<Guide> {
    const sheet = guide.scene.nesting && subject && (await sheetFor(subject, guide, this.#actions));
    const folded = sheet?.places.filter((place) => isFolded(guide.scene, place)) ?? [];
    return folded.length > 0 ? this.#unfold(guide, guide.service.openWaysTo(folded)) : guide;
  }

  /** The places stay the same, and so does all that is known of them. */
  async #unfold({ service }: Guide, regrouped: Promise<Scene>, pivot?: number): Promise<Guide> {
    const guide = (this.#guide = { scene: await regrouped, service, about: await service.about() });
    this.#viewer.unfold(guide.scene, pivot);
    this.#groups.show(guide);
    return guide;
  }

  async #show(guide: Guide, subject: Subject | undefined, takeFocus: boolean): Promise<Sheet | undefined> {
    const sheet = subject && (await sheetFor(subject, guide, this.#actions));
    const ties = await this.#ties.withSelected(guide, sheet?.tie);
    if (!sheet && this.#panel.hasFocus) this.#viewer.element.focus();
    this.#subject = sheet && subject;
    this.#panel.show(sheet, takeFocus || this.#panel.hasFocus);
    this.#ties.show(this.#theme);
    this.#viewer.mark(sheet?.marks ?? NO_MARKS, ties);
    this.#groups.source.mark(sheet?.places.at(0));
    this.#actions.announce(sheet?.summary ?? "");
    return sheet;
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

  /** While routes are open, a place fills the end that is missing, or else becomes the destination. */
  async #pick(guide: Guide, target: Target | undefined, withShift: boolean): Promise<void> {
    const { service } = guide;
    const idOf = async (place: number) => (await service.mention(place)).id;
    const trip = this.#subject?.kind === "trip" ? this.#subject : undefined;
    if (target && "place" in target) {
      const { id, copy } = await service.mention(target.place);
      if (withShift && copy !== undefined) {
        this.#actions.toggleTie(id);
        return;
      }
      this.#go(
        trip ? { ...trip, [trip.from === undefined ? "from" : "to"]: id } : { kind: "place", id, copy },
        trip?.from !== undefined,
      );
    } else if (target && "wires" in target) {
      if (!trip) this.#go(await wiringAt(target, guide), false);
    } else if (!trip && (target ?? this.#subject)) {
      this.#go(
        target && { kind: "road", from: await idOf(target.road[0]), to: await idOf(target.road[1]) },
        false,
      );
    }
  }

  #flyTo(places: readonly number[]): void {
    if (!this.#guide || places.length === 0) return;
    const { places: all, layout } = this.#guide.scene;
    const labelled = Math.max(
      all.reveal[places[0]] * 1.05,
      LOOKS[layout].visitScale,
      this.#viewer.view?.scale ?? 0,
    );
    this.#viewer.flyTo(boundsOf(all, places), places.length === 1 ? labelled : 1);
  }

  async #colourBy(guide: Guide, attribute: string | undefined): Promise<void> {
    await this.#stylist.colourBy(guide, attribute);
    this.#viewer.style(this.#stylist.styling);
    this.#showLegend(guide);
  }

  #showLegend(guide: Guide): void {
    const { styling, colour } = this.#stylist;
    this.#legend.show({ guide, styling, colour, theme: this.#theme });
  }

  async #edit(
    { service }: Guide,
    change: (service: Remote<Service>) => Promise<Scene>,
    done: string,
  ): Promise<void> {
    this.#viewer.element.ariaBusy = "true";
    const scene = await change(service).finally(() => (this.#viewer.element.ariaBusy = null));
    const guide = (this.#guide = { scene, service, about: await service.about() });
    if (!guide.about.canUndo && this.#undo.matches(":focus")) this.#viewer.element.focus();
    this.#undo.hidden = !guide.about.canUndo;
    await this.#stylist.follow(guide);
    await this.#ties.set(guide, this.#ties.ids);
    this.#viewer.change(scene, this.#stylist.styling);
    this.#editor.show(guide);
    await this.#show(guide, this.#subject, false);
    this.#showLegend(guide);
    this.#actions.announce(done);
    this.observer.onEdit(scene, guide.about);
  }

  #undoEdit(): void {
    if (this.#guide?.about.canUndo)
      this.#actions.edit((service) => service.undo(), "The last edit is undone");
  }

  #onKey(event: KeyboardEvent): void {
    const isTyping =
      event.target instanceof HTMLInputElement && !["checkbox", "range"].includes(event.target.type);
    if (event.key === "Escape" && this.#subject) this.#go(undefined, false);
    else if (event.key === "/" && !isTyping) this.#search.input.focus();
    else if (event.key === "z" && (event.ctrlKey || event.metaKey) && !isTyping) this.#undoEdit();
    else if (isTyping || !this.#editor.press(event, this.#viewer.picture)) return;
    event.preventDefault();
  }
}

function sheetFor(subject: Subject, guide: Guide, actions: LegendActions): Promise<Sheet | undefined> {
  if (subject.kind === "place") return placeSheet(subject, guide, actions);
  if (subject.kind === "road") return roadSheet(subject, guide, actions);
  return subject.kind === "trip" ? tripSheet(subject, guide, actions) : wireSheet(subject, guide, actions);
}
