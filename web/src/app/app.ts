import type { Layout, Options, Snapshot } from "../../generated/netatlas";
import { downloadEngine } from "../engine/download";
import { started } from "../engine/engine";
import { openMap, type OpenMap, previewOf, type Status } from "../engine/open";
import { outputFile } from "../engine/outputs";
import { backendOf } from "../engine-backend";
import { Explorer } from "../explorer/explorer";
import { tidied } from "../explorer/presentation";
import type { State } from "../explorer/state";
import { count } from "../explorer/widgets";
import { WORDINGS } from "../explorer/wording";
import { addressOf, isSameMap, readAddress, type Recipe } from "./address";
import { showCaption, showReport, showSize } from "./caption";
import { followColourScheme } from "./colour-scheme";
import { drawingFor } from "./drawing";
import { askExport, type Export } from "./export-dialog";
import { exportMap, type Template } from "./exports";
import { chooseNodeTable, onFilesChosen } from "./file-input";
import { offerLayouts } from "./layout-switch";
import { Notices } from "./notices";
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
  /** Whether the drawing has edits that are not saved. */
  readonly isEdited?: boolean;
  /** Whether Back should undo it. */
  readonly isStep: boolean;
}

interface Shown {
  readonly map: OpenMap;
  /** With its files loaded, so that new options need no second download. */
  readonly order: Order;
  hasUnsavedEdits: boolean;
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
    byId("export", HTMLButtonElement).onclick = () => this.#askExport();
    byId("options", HTMLButtonElement).onclick = () => void this.#changeOptions();
    document.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") this.#cancel();
    });
    addEventListener("beforeunload", (event) => {
      if (this.#shown?.hasUnsavedEdits) event.preventDefault();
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
    const { options } = await map.service.about();
    const recipe = { local: [network.name, table.name], reading: reading ?? {}, options };
    await this.#open({ recipe, source: filesSource([network, table]), isStep: true });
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
      if (table?.shape === "nodes" && files.length === 1 && this.#shown && isOwn) {
        await this.#addNodeTable(this.#shown, files[0]);
        return;
      }

      const options = recipe.options ?? source.options;
      const map = await openMap(downloadEngine, order.drawing ? [order.drawing] : files, {
        reading: recipe.reading,
        options: order.drawing && options?.layout === "labelled" ? undefined : options,
        signal,
        onStatus,
        onPeek: (scene) => this.#peek.show(scene),
      });
      const shown = { map, order: loaded, hasUnsavedEdits: order.isEdited ?? false };
      await this.#show(shown, readAgain, recipe.local && remember(files));
    } catch (error) {
      if (!signal.aborted) this.#notices.showError(error, "This map could not be opened", readAgain);
    } finally {
      if (this.#making === making) this.#stopMaking();
    }
  }

  /** The address only changes once the files are `stored`, because it would not survive a reload before. */
  async #show(shown: Shown, readAgain: (() => void) | undefined, stored?: Promise<void>): Promise<void> {
    const { map, order } = shown;
    const before = this.#shown;
    this.#shown = shown;
    this.#notices.clear();
    this.#showCaption(map);
    const addNodeTable = () =>
      this.#mayDropEdits() && chooseNodeTable((table) => void this.#addNodeTable(shown, table));
    showReport(map.about, { readAgain, addNodeTable });
    offerLayouts(map.scene.layout, (layout) => void this.#switchLayout(layout));
    await this.#explorer.open(map, backendOf(started(map.service, downloadEngine)), order.state ?? {});
    // Under a peek the toolbar is narrower than the one that the whole map must keep clear of.
    const wasCovered = this.#peek.clear();
    const isAimed = order.state?.view ?? order.state?.subject ?? map.about.presentation.address;
    if (wasCovered && !isAimed) await this.#explorer.moveTo(undefined);
    this.#explorer.focus();
    before?.map.close();
    for (const id of ["save", "export", "options"]) byId(id, HTMLButtonElement).disabled = false;
    await stored;
    if (this.#shown === shown) this.#record(this.#explorer.state, order.isStep);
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
    const [[network, options], chosen] = await Promise.all([
      map.service.chosenNetwork(),
      map.service.chosen(),
    ]);
    const file = new File(
      [network],
      `${count(chosen.length, "place")} of ${map.scene.name.replace(/\.json$/, "")}.json`,
    );
    const { colour_by, size_by, width_by, rank_by, ascending, credit } = this.#explorer.presentation;
    const presentation = {
      colour_by,
      size_by,
      width_by,
      rank_by,
      ascending,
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

  #askReading({ recipe, source }: Order, files: File[]): Promise<void> {
    this.#notices.clear();
    return askReading(files, { reading: recipe.reading ?? {}, options: { ...recipe.options } }, (choices) => {
      void this.#open({ recipe: { ...recipe, ...choices }, source, isStep: true });
    });
  }

  async #changeOptions(): Promise<void> {
    if (!this.#shown) return;
    const shown = this.#shown;
    const { scene, service } = shown.map;
    askOptions(scene.layout, await service.about(), (options) => void this.#layOutAgain(shown, options));
  }

  async #switchLayout(layout: Layout): Promise<void> {
    if (!this.#shown) return;
    const shown = this.#shown;
    await this.#layOutAgain(shown, { ...(await shown.map.service.about()).options, layout });
  }

  async #layOutAgain({ map, order, hasUnsavedEdits }: Shown, options: Options): Promise<void> {
    const { recipe, source } = order;
    const drawing = await drawingFor(options, map, order.drawing);
    if (!drawing && WORDINGS[map.scene.layout].editing && !this.#mayDropEdits()) return;
    const isEdited = drawing !== undefined && hasUnsavedEdits;
    // Pins are among the options and carry over, but the view and the regions will be others.
    const { subject, ...kept } = this.#explorer.state;
    const isOfAreas = subject?.kind === "area" || subject?.kind === "corridor";
    const presentation = tidied(await map.service.lastingPresentation());
    const state = { ...kept, presentation, subject: isOfAreas ? undefined : subject, view: undefined };
    void this.#open({ recipe: { ...recipe, options }, source, state, drawing, isEdited, isStep: true });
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
      !this.#shown?.hasUnsavedEdits ||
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
