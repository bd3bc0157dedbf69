import type { Snapshot } from "../../generated/netatlas";
import { started } from "../engine/engine";
import { openMap, type OpenMap, type Status } from "../engine/open";
import { backendOf } from "../engine-backend";
import { Explorer } from "../explorer/explorer";
import type { State } from "../explorer/state";
import { WORDINGS } from "../explorer/wording";
import { isSameMap, readAddress } from "./address";
import { showCaption, showReport, showSize } from "./caption";
import { followColourScheme } from "./colour-scheme";
import { foldToolbar } from "./menu";
import { Keeper } from "./documents/keeper";
import { find } from "./documents/library";
import { RecentMaps } from "./documents/recent-dialog";
import { downloadEngine } from "../engine/packed";
import { askExport, type Export } from "./export-dialog";
import { exportMap, type Template } from "./exports";
import { chooseFiles, onFilesChosen } from "./file-input";
import { glideBetween } from "./geography";
import { clarified } from "./intake";
import { offerLayouts } from "./layout-switch";
import { make } from "./make";
import { Notices } from "./notices";
import { openAhead } from "./open-ahead";
import { askOptions } from "./options-dialog";
import {
  alone,
  inLayout,
  type Made,
  type Order,
  reopening,
  rereading,
  updateWith,
  withNodeTable,
  withOptions,
} from "./orders";
import { byId } from "./page";
import { askReading } from "./reading-dialog";
import { SneakPeek } from "./sneak-peek";
import { filesSource, type Source, urlSource } from "./source";

interface Shown extends Made {
  /** The other edition, once it has been on show. */
  twin?: Shown;
  readonly isEarlier?: boolean;
}

/** What differs between the static app and a saved page. */
interface Setting {
  /** The sample of some name, or what the page opens on. */
  readonly builtIn: (sample?: string) => Source;
  readonly template: Template;
  /** If not, its engine opens only map files. */
  readonly readsNetworks: boolean;
}

/** The page: one map on show, at most one more in the making, and an address that leads back to it. */
export class App {
  readonly #notices = new Notices(() => this.#cancel());
  readonly #peek = new SneakPeek();
  readonly #fail = (error: unknown) => this.#notices.showError(error, "That did not work");
  readonly #recent = new RecentMaps((id) => void this.#reopen(id).catch(this.#fail), this.#fail);
  readonly #keeper = new Keeper(this.#notices, () => this.#recent.refresh());
  readonly #explorer = new Explorer(byId("map", HTMLElement), {
    onChange: (state, isStep) =>
      this.#making ?? (this.#later && this.#keeper.record(this.#later, state, isStep)),
    onEdit: (snapshot) => this.#onEdit(snapshot),
    onRedraw: (snapshot) => {
      this.#showCaption(snapshot);
      if (!this.#making) this.#notices.clear();
    },
    onMapAlone: () => this.#derive((shown) => alone(shown, this.#explorer.state)),
    onError: this.#fail,
  });
  #shown: Shown | undefined;
  #making: AbortController | undefined;
  /** An address whose files this browser lacks. */
  #awaited: Pick<Order, "recipe" | "state"> | undefined;

  constructor(private readonly setting: Setting) {
    byId("open", HTMLButtonElement).hidden = !setting.readsNetworks;
    followColourScheme((theme) => {
      this.#explorer.setTheme(theme);
      this.#peek.setTheme(theme);
    });
    foldToolbar();
    if (setting.readsNetworks) onFilesChosen((files) => this.#openFiles(files));
    byId("save", HTMLButtonElement).onclick = () => void this.#export({ format: "json", picture: {} });
    byId("update", HTMLButtonElement).onclick = () =>
      chooseFiles("newer-file", (files) =>
        this.#derive((shown) => updateWith(shown, files, this.#explorer.state)),
      );
    byId("export", HTMLButtonElement).onclick = () => void this.#askExport().catch(this.#fail);
    byId("options", HTMLButtonElement).onclick = () => void this.#askOptions().catch(this.#fail);
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.#cancel();
      if (!document.querySelector("dialog[open]")) this.#explorer.undoOn(event);
    });
    addEventListener("popstate", () => void this.#followAddress().catch(this.#fail));
    this.#followAddress().catch(this.#fail);
  }

  openSample(sample: string): void {
    void this.#open({ recipe: { sample }, source: this.setting.builtIn(sample), isStep: true });
  }

  /** Of two editions, the address and the document are those of the later. */
  get #later(): Shown | undefined {
    return this.#shown?.isEarlier ? this.#shown.twin : this.#shown;
  }

  #openFiles(files: File[]): void {
    const local = files.map(({ name }) => name).sort();
    const link = this.#awaited?.recipe.local?.toSorted().join() === local.join() ? this.#awaited : undefined;
    // Their order may settle which is the network, and must be the same as the address has it.
    const names = link?.recipe.local ?? local;
    const source = filesSource(files.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name)));
    void this.#open({ recipe: { local }, ...link, source, isStep: !link || this.#shown !== undefined });
  }

  /** Opens what follows from the map on show. */
  #derive(next: (shown: Shown) => Promise<Order | undefined>): void {
    if (this.#shown) next(this.#shown).then((order) => order && this.#open(order), this.#fail);
  }

  async #reopen(id: string): Promise<void> {
    const document = await find(id);
    if (document) await this.#open({ ...reopening(id, document), isStep: true });
  }

  async #followAddress(): Promise<void> {
    const { href } = location;
    const address = readAddress(href);
    const { document: id, urls, local, sample } = address.recipe;
    // A document has the presentation of its last edit, and the address that of now.
    const state = id ? { ...address.state, presentation: address.state.presentation ?? {} } : address.state;
    this.#keeper.abandon();
    this.#cancel();
    if (this.#later && isSameMap(address.recipe, this.#later.order.recipe)) {
      this.#explorer.restore(state);
      return;
    }

    const recipe = { ...address.recipe, document: undefined };
    // Meanwhile the map on show must not write its own address.
    const { signal } = (this.#making = new AbortController());
    const document = id === undefined ? undefined : await find(id);
    if (signal.aborted) return;
    if (id && document) {
      const { source, ...rest } = reopening(id, document);
      // The user may have typed other options into the address.
      return this.#open({
        ...(isSameMap(recipe, document.recipe) ? rest : { recipe }),
        source,
        state,
        isStep: false,
      });
    }
    if (!local) {
      await this.#open({
        recipe,
        source: urls ? urlSource(urls) : this.setting.builtIn(sample),
        state: address.state,
        isStep: false,
      });
      if (id)
        this.#notices.showError(
          "It has edits that only the browser in which they were made can show.",
          "This is the map without its edits",
        );
      return;
    }
    this.#awaited = { recipe, state: address.state };
    this.#stopMaking();
    const lack = `This link shows a view of ${local.join(" and ")}, which this browser does not have. Open that file to see it.`;
    this.#notices.showError(lack, "This map could not be opened");
    this.#restoreAddress();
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
      const isAsMade = !this.#shown && isSameMap(recipe, { sample: recipe.sample });
      const snapshot = isAsMade ? await source.snapshot?.(signal) : undefined;
      signal.throwIfAborted();
      if (snapshot) {
        await this.#show({ map: openAhead(source, snapshot, (wait) => this.#awaitEngine(wait)), order });
        return;
      }
      const given = await source.load(signal);
      const isNew = order.isStep && recipe.local && !recipe.reading && !order.work;
      const loaded = { ...order, source: { ...source, load: () => given } };
      const [wanted, isUnclear] = (isNew ? await clarified(loaded, given, this.#shown) : [loaded]) ?? [];
      signal.throwIfAborted();
      if (!wanted) {
        this.#notices.clear();
        return;
      }
      if (isUnclear) {
        await this.#askReading(wanted);
        return;
      }
      if (this.setting.readsNetworks && (recipe.urls ?? recipe.local))
        readAgain = () => void this.#askReading(wanted);

      const made = await make(wanted, { signal, onStatus, onPeek: (scene) => this.#peek.show(scene) });
      const from = wanted.like && this.#shown?.map;
      await this.#show(
        from ? { ...made, map: { ...made.map, settling: await glideBetween(from, made.map) } } : made,
      );
    } catch (error) {
      if (!signal.aborted) this.#notices.showError(error, "This map could not be opened", readAgain);
    } finally {
      if (this.#making === making) this.#stopMaking();
      if (!order.isStep) this.#restoreAddress();
    }
  }

  /** Back may have led to a map that did not open, and the address must be that of the map on show. */
  #restoreAddress(): void {
    if (!this.#making && this.#later) this.#keeper.record(this.#later, this.#explorer.state, false);
  }

  #awaitEngine(wait: Promise<unknown>): void {
    if (!this.#making) this.#notices.showWait("Loading the layout engine", wait);
  }

  async #show(shown: Shown): Promise<void> {
    const { map, order } = shown;
    const before = this.#shown;
    await this.#display(shown, map, order.state ?? {});
    // Under a peek the toolbar is narrower than the one that the whole map must keep clear of.
    const wasCovered = this.#peek.clear();
    const isAimed = order.state?.view ?? order.state?.subject ?? map.about.presentation.address;
    if (wasCovered && !isAimed) await this.#explorer.moveTo(undefined);
    for (const old of [before, before?.twin]) if (old) this.#keeper.close(old);
    if (this.#shown === shown) this.#keeper.opened(shown, this.#explorer.state);
  }

  /** `map` is the shown one as it is now. */
  async #display(shown: Shown, map: OpenMap, state: State): Promise<void> {
    const { order, isEarlier = false } = (this.#shown = shown);
    const { readsNetworks } = this.setting;
    const hasFiles = (order.recipe.local ?? order.recipe.urls) !== undefined;
    this.#notices.clear();
    this.#showCaption(map);
    showReport(map.about, {
      readAgain: readsNetworks && hasFiles ? () => void this.#askReading(shown.order, shown) : undefined,
      addNodeTable: readsNetworks
        ? () => chooseFiles("node-table", ([table]) => this.#derive((now) => withNodeTable(now, table)))
        : undefined,
      followPositions: ([x, y]) =>
        this.#derive(async (now) => {
          const { options } = await now.map.service.about();
          return withOptions(now, { ...options, roles: { ...options.roles, x, y } }, this.#explorer.state);
        }),
    });
    offerLayouts(map.scene.layout, (layout) =>
      this.#derive((now) => inLayout(now, layout, this.#explorer.state)),
    );
    // Nobody has a newer file of a sample.
    byId("update", HTMLButtonElement).hidden = !readsNetworks || !hasFiles || map.scene.layout !== "atlas";
    const editions = order.earlier && { isEarlier, showOther: () => void this.#showOtherEdition(shown) };
    await this.#explorer.open(map, backendOf(started(map.service, downloadEngine), editions), state);
    this.#explorer.focus();
    for (const id of ["save", "export"]) byId(id, HTMLButtonElement).disabled = false;
    // The address is that of the later edition, so only that can be laid out again.
    byId("options", HTMLButtonElement).disabled = byId("layout", HTMLSelectElement).disabled = isEarlier;
    byId("caption-report", HTMLElement).hidden = isEarlier;
  }

  /** The view, the selection and the style stay as they are. */
  async #showOtherEdition(shown: Shown): Promise<void> {
    try {
      const twin = (shown.twin ??= await earlierEdition(shown));
      if (this.#shown !== shown) return;
      const { state } = this.#explorer;
      const map = { ...twin.map, ...(await twin.map.service.snapshot()) };
      await this.#display(twin, { ...map, settling: await glideBetween(shown.map, map) }, state);
    } catch (error) {
      this.#notices.showError(error, "The other edition could not be opened");
    }
  }

  #showCaption({ scene, about }: Snapshot): void {
    const [source, { title, credit }] = [this.#shown?.order.source, about.presentation];
    showCaption(
      title?.trim() ? title : (source?.title ?? scene.name),
      credit?.trim() ? { text: credit } : source?.credit,
    );
    showSize(scene, about);
  }

  #onEdit({ scene, about }: Snapshot): void {
    showSize(scene, about);
    if (!this.#making) this.#notices.clear();
    const [shown, later, { state }] = [this.#shown, this.#later, this.#explorer];
    if (!shown || !later) return;
    // A mere look through the splits leaves nothing to undo, and changes no document.
    if (about.canUndo || later.order.isEdited)
      this.#keeper.edited(later, state, shown.isEarlier ? shown : undefined);
    else this.#keeper.record(later, state, false);
  }

  /** `shown` is the map that the order has made, if it is on show. */
  async #askReading(order: Order, shown?: Shown): Promise<void> {
    const { recipe, source } = order;
    this.#notices.clear();
    await askReading(
      await source.load(),
      { reading: recipe.reading ?? {}, options: { ...recipe.options } },
      (choices) =>
        shown
          ? this.#derive((now) => rereading(now, choices))
          : void this.#open({ ...order, recipe: { ...recipe, ...choices }, map: undefined, isStep: true }),
    );
  }

  async #askOptions(): Promise<void> {
    if (!this.#shown) return;
    const { scene, service } = this.#shown.map;
    askOptions(scene.layout, await service.about(), (options, isFresh) =>
      this.#derive(async (shown) => {
        const order = await withOptions(shown, options, this.#explorer.state, isFresh);
        const dropsEdits = shown.order.isEdited && !order.map && WORDINGS[scene.layout].editing;
        const question = "These options make a new figure, without your edits. Back returns to them. Go on?";
        return !dropsEdits || confirm(question) ? order : undefined;
      }),
    );
  }

  async #askExport(): Promise<void> {
    const [shown, { openView: camera, presentation }] = [this.#shown, this.#explorer];
    if (!shown || !camera) return;
    const credit = shown.order.source.credit?.text;
    await askExport(shown.map, camera, { credit, ...presentation }, (wanted) => void this.#export(wanted));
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
        { credit: usual, ...this.#explorer.presentation },
        this.setting.template,
      );
      if (wanted.format === "json") this.#keeper.saved(shown);
    } catch (error) {
      this.#notices.showError(error, "The map could not be exported");
    }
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

async function earlierEdition(later: Shown): Promise<Shown> {
  const files = later.order.earlier ? [later.order.earlier] : [];
  const map = await openMap(downloadEngine, files, { signal: new AbortController().signal, onStatus() {} });
  await map.service.precede((await later.map.service.changes()) ?? {});
  return { map, order: { ...later.order, source: { load: () => files } }, twin: later, isEarlier: true };
}
