import type { Layout, Options, Roles, Snapshot } from "../../generated/netatlas";
import { downloadEngine } from "./engine";
import { started } from "../engine/engine";
import { openMap, type OpenMap, previewOf, type Status } from "../engine/open";
import { outputFile } from "../engine/outputs";
import type { Making } from "../engine/service";
import { backendOf } from "../engine-backend";
import { Explorer } from "../explorer/explorer";
import { tidied } from "../explorer/analysis/presentation";
import type { State } from "../explorer/state";
import { count } from "../explorer/controls/widgets";
import { WORDINGS } from "../explorer/wording";
import { addressOf, isSameMap, readAddress, type Recipe } from "./address";
import { showCaption, showReport, showSize } from "./caption";
import { followColourScheme } from "./colour-scheme";
import { drawingFor } from "./drawing";
import { askExport, type Export } from "./export-dialog";
import { exportMap, type Template } from "./exports";
import { chooseFiles, onFilesChosen } from "./file-input";
import { asEarlier, glideBetween, keepsGeography, likeOf } from "./geography";
import { offerLayouts } from "./layout-switch";
import { Notices } from "./notices";
import { openAhead } from "./open-ahead";
import { askOptions } from "./options-dialog";
import { byId } from "./page";
import { askReading } from "./reading-dialog";
import { recall, remember } from "./recent-files";
import { SneakPeek } from "./sneak-peek";
import { filesSource, type Source, urlSource } from "./source";

/** A map to make, and where to look on it. */
interface Order {
  readonly recipe: Recipe;
  readonly source: Source;
  readonly state?: State;
  /** The labelled figure that a split one starts from, as the user left it: a map file. */
  readonly drawing?: File;
  /** The map on show, if its geography is to be kept. Without it, the recipe tells what the map is like. */
  readonly like?: Making["like"];
  /** Whether the drawing, or the map that it is like, has edits that are not saved. */
  readonly isEdited?: boolean;
  /** Whether Back should undo it. */
  readonly isStep: boolean;
}

interface Shown {
  readonly map: OpenMap;
  /** With its files loaded, so that new options need no second download. */
  readonly order: Order;
  hasUnsavedEdits: boolean;
  readonly readAgain?: () => void;
  /** The other edition, once it has been on show. */
  twin?: Shown;
  readonly isEarlier?: boolean;
}

/** The page: one map on show, at most one more in the making, and an address that leads back to it. */
export class App {
  readonly #notices = new Notices(() => this.#cancel());
  readonly #peek = new SneakPeek();
  readonly #explorer = new Explorer(byId("map", HTMLElement), {
    onChange: (state, isStep) => this.#making ?? this.#record(state, isStep),
    onEdit: ({ scene, about }) => {
      showSize(scene, about);
      if (!this.#making) this.#notices.clear();
      // A mere look through the splits leaves nothing to undo, and nothing to lose.
      if (this.#shown && about.canUndo) this.#shown.hasUnsavedEdits = true;
    },
    onRedraw: (snapshot) => {
      this.#showCaption(snapshot);
      if (!this.#making) this.#notices.clear();
    },
    onMapAlone: () => void this.#mapAlone(),
    onError: (error) => this.#notices.showError(error, "That did not work"),
  });
  #shown: Shown | undefined;
  #making: AbortController | undefined;

  /** `builtIn` gives the sample of some name, or what the page opens on. */
  constructor(
    private readonly builtIn: (sample?: string) => Source,
    private readonly template: Template,
  ) {
    followColourScheme((theme) => {
      this.#explorer.setTheme(theme);
      this.#peek.setTheme(theme);
    });
    onFilesChosen((files) => this.#openFiles(files));
    byId("save", HTMLButtonElement).onclick = () => void this.#export({ format: "json", picture: {} });
    byId("update", HTMLButtonElement).onclick = () =>
      chooseFiles("newer-file", (files) => void this.#update(files));
    byId("export", HTMLButtonElement).onclick = () => this.#askExport();
    byId("options", HTMLButtonElement).onclick = () => void this.#changeOptions();
    document.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") this.#cancel();
    });
    addEventListener("beforeunload", (event) => {
      if (this.#shown?.hasUnsavedEdits || this.#shown?.twin?.hasUnsavedEdits) event.preventDefault();
    });
    addEventListener("popstate", () => this.#followAddress());
    this.#followAddress();
  }

  openSample(sample: string): void {
    if (this.#mayDropEdits())
      void this.#open({ recipe: { sample }, source: this.builtIn(sample), isStep: true });
  }

  #openFiles(files: File[]): void {
    if (!this.#mayDropEdits()) return;
    const local = files.map(({ name }) => name).sort();
    // The address may be a link that has been waiting for these very files.
    const link = readAddress(location.href);
    const awaited =
      !this.#shown && link.recipe.local?.toSorted().join() === local.join() && link.recipe.local;
    // Their order may settle which is the network, and must be the same after a reload.
    const names = awaited || local;
    const source = filesSource(files.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name)));
    void this.#open(
      awaited ? { ...link, source, isStep: false } : { recipe: { local }, source, isStep: true },
    );
  }

  /** Lays the map on show out again, with the attributes in a table. */
  async #addNodeTable({ map, order }: Shown, table: File): Promise<void> {
    const { local, reading } = order.recipe;
    // A file of the user's own can still be read differently afterwards. Any other network is taken from the map.
    const [network] =
      local?.length === 1
        ? await order.source.load(new AbortController().signal)
        : [outputFile(await map.service.save(), map.scene.name, "json")];
    const options = { layout: map.scene.layout, ...(await map.service.about()).options };
    const recipe = { local: [network.name, table.name], reading: reading ?? {}, options };
    await this.#open({ recipe, source: filesSource([network, table]), isStep: true });
  }

  /** Lays newer files out like the map on show, which is stored beside them. */
  async #update(files: File[]): Promise<void> {
    if (!this.#shown) return;
    const { map, order, hasUnsavedEdits } = this.#shown;
    const file = await asEarlier(map);
    const local = files.map(({ name }) => name);
    const kindsOf = (names: readonly string[] = []) => names.map((name) => name.split(".").pop()).join();
    const reading = kindsOf(local) === kindsOf(order.recipe.local) ? order.recipe.reading : undefined;
    await this.#open({
      recipe: { local, reading, earlier: file.name },
      source: filesSource(files),
      like: { file, isUpdate: true },
      state: { view: this.#explorer.state.view, subject: { kind: "changes" } },
      isEdited: hasUnsavedEdits,
      isStep: true,
    });
  }

  /** The view, the selection and the style stay as they are. */
  async #showOtherEdition(shown: Shown): Promise<void> {
    try {
      const twin = (shown.twin ??= await this.#earlierEdition(shown));
      if (this.#shown !== shown) return;
      const { state } = this.#explorer;
      const map = { ...twin.map, ...(await twin.map.service.snapshot()) };
      await this.#display(twin, { ...map, settling: await glideBetween(shown.map, map) }, state);
    } catch (error) {
      this.#notices.showError(error, "The other edition could not be opened");
    }
  }

  async #earlierEdition(later: Shown): Promise<Shown> {
    const { order } = later;
    const file = order.like?.isUpdate ? order.like.file : await recall(order.recipe.earlier ?? "");
    const map = await openMap(downloadEngine, [file], {
      signal: new AbortController().signal,
      onStatus() {},
    });
    await map.service.precede((await later.map.service.changes()) ?? {});
    const source = { load: () => [file] };
    return { map, order: { ...order, source }, hasUnsavedEdits: false, twin: later, isEarlier: true };
  }

  #followAddress(): void {
    const { recipe, state } = readAddress(location.href);
    if (this.#shown && isSameMap(recipe, this.#shown.order.recipe)) {
      this.#cancel();
      this.#explorer.restore(state);
    } else if (this.#mayDropEdits()) {
      void this.#open({ recipe, source: this.#sourceOf(recipe), state, isStep: false });
    } else {
      this.#record(this.#explorer.state, true);
    }
  }

  #sourceOf({ urls, local, sample }: Recipe): Source {
    if (urls) return urlSource(urls);
    return local
      ? { title: local.join(" and "), load: () => Promise.all(local.map(recall)) }
      : this.builtIn(sample);
  }

  /** The map on show stays until the new one is ready, and stays for good if that fails. */
  async #open(order: Order): Promise<void> {
    this.#cancel();
    const making = (this.#making = new AbortController());
    const { signal } = making;
    const { recipe, source } = order;
    const onStatus = (status: Status) => this.#notices.showProgress(source.title ?? "", status);
    let readAgain: (() => void) | undefined;
    try {
      onStatus({ stage: "Reading the file", done: 0 });
      // A snapshot shows the map as it was made, without any choice of the user's.
      if (source.snapshot && !this.#shown && isSameMap(recipe, { sample: recipe.sample })) {
        const map = await openAhead(source, source.snapshot, signal, (wait) => this.#awaitEngine(wait));
        await this.#show({ map, order, hasUnsavedEdits: false });
        return;
      }
      const files = await source.load(signal);
      const loaded = { ...order, source: { ...source, load: () => files } };
      if (recipe.urls ?? recipe.local) readAgain = () => void this.#askReading(loaded, files);

      const isNew = order.isStep && recipe.local && !recipe.reading;
      const table = isNew ? await previewOf(downloadEngine, files) : undefined;
      signal.throwIfAborted();
      if (table?.readings.length) {
        await this.#askReading(loaded, files);
        return;
      }
      // A sample is not what the user's table is about.
      const isOwn = this.#shown?.order.recipe.local ?? this.#shown?.order.recipe.urls;
      if (table?.shape === "nodes" && files.length === 1 && this.#shown && isOwn && !order.like) {
        await this.#addNodeTable(this.#shown, files[0]);
        return;
      }

      const options = recipe.options ?? source.options;
      const request = { reading: recipe.reading, signal, onStatus };
      const like = order.like ?? (await likeOf(recipe, files, request));
      // A drawing is a map file, which has been read already.
      const toSplit = options?.layout === "split" ? { options, reset: true } : {};
      const opened = await openMap(downloadEngine, order.drawing ? [order.drawing] : files, {
        ...request,
        ...(order.drawing ? { reading: undefined, ...toSplit } : { options, reset: recipe.reset }),
        like,
        onPeek: (scene) => this.#peek.show(scene),
      });
      const from = order.like && this.#shown?.map;
      const map = from ? { ...opened, settling: await glideBetween(from, opened) } : opened;
      const shown = { map, order: { ...loaded, like }, hasUnsavedEdits: order.isEdited ?? false, readAgain };
      await this.#show(shown, recipe.local && remember(like?.isUpdate ? [...files, like.file] : files));
    } catch (error) {
      if (!signal.aborted) this.#notices.showError(error, "This map could not be opened", readAgain);
    } finally {
      if (this.#making === making) this.#stopMaking();
    }
  }

  #awaitEngine(wait: Promise<unknown>): void {
    if (!this.#making) this.#notices.showWait("Loading the layout engine", wait);
  }

  /** The address only changes once the files are `stored`, because it would not survive a reload before. */
  async #show(shown: Shown, stored?: Promise<void>): Promise<void> {
    const { map, order } = shown;
    const before = this.#shown;
    await this.#display(shown, map, order.state ?? {});
    // Under a peek the toolbar is narrower than the one that the whole map must keep clear of.
    const wasCovered = this.#peek.clear();
    const isAimed = order.state?.view ?? order.state?.subject ?? map.about.presentation.address;
    if (wasCovered && !isAimed) await this.#explorer.moveTo(undefined);
    for (const old of [before, before?.twin]) old?.map.close();
    await stored;
    if (this.#shown === shown) this.#record(this.#explorer.state, order.isStep);
  }

  /** `map` is the shown one as it is now. */
  async #display(shown: Shown, map: OpenMap, state: State): Promise<void> {
    const { order, readAgain, isEarlier = false } = (this.#shown = shown);
    const { local, urls, earlier } = order.recipe;
    this.#notices.clear();
    this.#showCaption(map);
    showReport(map.about, {
      readAgain,
      addNodeTable: () =>
        this.#mayDropEdits() && chooseFiles("node-table", ([table]) => void this.#addNodeTable(shown, table)),
      followPositions: ([x, y]) => void this.#changeRoles(shown, { x, y }),
    });
    offerLayouts(map.scene.layout, (layout) => void this.#switchLayout(layout));
    // A sample has a title and no file of the user's, and nobody has a newer one.
    const isOwn = (local ?? urls) !== undefined || order.source.title === undefined;
    byId("update", HTMLButtonElement).hidden = !isOwn || map.scene.layout !== "atlas";
    const editions =
      earlier === undefined ? undefined : { isEarlier, showOther: () => void this.#showOtherEdition(shown) };
    await this.#explorer.open(map, backendOf(started(map.service, downloadEngine), editions), state);
    this.#explorer.focus();
    for (const id of ["save", "export"]) byId(id, HTMLButtonElement).disabled = false;
    // The address is that of the later edition, so only that can be laid out again.
    byId("options", HTMLButtonElement).disabled = byId("layout", HTMLSelectElement).disabled = isEarlier;
    byId("caption-report", HTMLElement).hidden = isEarlier;
  }

  #showCaption({ scene, about }: Snapshot): void {
    const [source, { title, credit }] = [this.#shown?.order.source, about.presentation];
    showCaption(
      title?.trim() ? title : (source?.title ?? scene.name),
      credit?.trim() ? { text: credit } : source?.credit,
    );
    showSize(scene, about);
  }

  /** The set, or the matches, become a file of the user's own, which Back and a reload can find again. */
  async #mapAlone(): Promise<void> {
    if (!this.#shown || !this.#mayDropEdits()) return;
    const { map, order } = this.#shown;
    const [network, options, chosen] = await Promise.all([
      map.service.chosenNetwork(),
      map.service.chosenOptions(),
      map.service.chosen(),
    ]);
    const file = new File(
      [network],
      `${count(chosen.length, "place")} of ${map.scene.name.replace(/\.json$/, "")}.json`,
    );
    const { colour_by, size_by, width_by, rank_by, ascending, exact, credit } = this.#explorer.presentation;
    const presentation = {
      colour_by,
      size_by,
      width_by,
      rank_by,
      ascending,
      exact,
      credit: credit ?? order.source.credit?.text,
    };
    await this.#open({
      recipe: { local: [file.name], reading: {}, options },
      source: filesSource([file]),
      state: { presentation },
      isStep: true,
    });
  }

  #record(state: State, isStep: boolean): void {
    if (!this.#shown) return;
    const address = addressOf(this.#shown.order.recipe, state, location.href);
    try {
      history[isStep ? "pushState" : "replaceState"](null, "", address);
    } catch {
      // A sandboxed frame has no address to keep.
    }
  }

  #askReading({ recipe, source, like }: Order, files: File[]): Promise<void> {
    this.#notices.clear();
    return askReading(files, { reading: recipe.reading ?? {}, options: { ...recipe.options } }, (choices) => {
      void this.#open({
        recipe: { ...recipe, ...choices },
        source,
        like: like?.isUpdate ? like : undefined,
        isStep: true,
      });
    });
  }

  async #changeOptions(): Promise<void> {
    if (!this.#shown) return;
    const shown = this.#shown;
    const { scene, service } = shown.map;
    askOptions(
      scene.layout,
      await service.about(),
      (options, isFresh) => void this.#layOutAgain(shown, options, isFresh),
    );
  }

  async #switchLayout(layout: Layout): Promise<void> {
    if (!this.#shown) return;
    const shown = this.#shown;
    await this.#layOutAgain(shown, { ...(await shown.map.service.about()).options, layout });
  }

  async #changeRoles(shown: Shown, roles: Roles): Promise<void> {
    const { options } = await shown.map.service.about();
    await this.#layOutAgain(shown, { ...options, roles: { ...options.roles, ...roles } });
  }

  async #layOutAgain(
    { map, order, hasUnsavedEdits }: Shown,
    chosen: Options,
    isFresh = false,
  ): Promise<void> {
    const { source } = order;
    // Without a layout, a file would get its own.
    const options = { layout: map.scene.layout, ...chosen };
    const drawing = await drawingFor(options, map, order.drawing);
    if (!drawing && WORDINGS[map.scene.layout].editing && !this.#mayDropEdits()) return;
    const before = (await map.service.about()).options;
    const like =
      !isFresh && keepsGeography(before, options)
        ? { file: await asEarlier(map), isUpdate: false }
        : undefined;
    const { earlier, start = { options: order.recipe.options ?? source.options }, ...own } = order.recipe;
    const reset = order.drawing ? own.reset : await map.service.isFromMapFile();
    const recipe = { ...own, options, reset, ...(like && { earlier, start }) };
    // Pins are among the options and carry over, but on other geography the view and the regions will be others.
    const { subject, view, ...kept } = this.#explorer.state;
    const isInPlace = like && before.roles?.x === options.roles?.x && before.roles?.y === options.roles?.y;
    const isOfAreas = subject?.kind === "area" || subject?.kind === "corridor";
    const presentation = tidied(await map.service.lastingPresentation());
    const state = {
      ...kept,
      presentation,
      subject: isOfAreas && !like ? undefined : subject,
      view: isInPlace ? view : undefined,
    };
    const isEdited = (drawing ?? like) !== undefined && hasUnsavedEdits;
    void this.#open({ recipe, source, state, drawing, like, isEdited, isStep: true });
  }

  #askExport(): void {
    const { camera, presentation } = this.#explorer;
    const credit = this.#shown?.order.source.credit?.text;
    if (camera) askExport(camera, { credit, ...presentation }, (wanted) => void this.#export(wanted));
  }

  async #export(wanted: Export): Promise<void> {
    const shown = this.#shown;
    if (!shown) return;
    try {
      const usual = shown.order.source.credit?.text;
      const { title, credit } = wanted.words ?? {};
      if (wanted.words)
        await this.#explorer.present({ title, credit: credit === usual ? undefined : credit });
      await exportMap(
        shown.map,
        wanted,
        wanted.isOfAll ? {} : { credit: usual, ...this.#explorer.presentation },
        this.template,
      );
      if (wanted.format === "json" || wanted.format === "html") shown.hasUnsavedEdits = false;
    } catch (error) {
      this.#notices.showError(error, "The map could not be exported");
    }
  }

  #mayDropEdits(): boolean {
    return (
      !(this.#shown?.hasUnsavedEdits || this.#shown?.twin?.hasUnsavedEdits) ||
      confirm("This map has edits that are not saved. Leave it all the same?")
    );
  }

  #cancel(): void {
    this.#making?.abort();
    this.#stopMaking();
    this.#notices.clear();
  }

  #stopMaking(): void {
    this.#making = undefined;
    this.#peek.clear();
  }
}
