import type { Options } from "../../generated/netatlas";
import { openMap, type OpenMap, type Status } from "../engine/open";
import { Explorer } from "../explorer/explorer";
import type { State } from "../explorer/state";
import { element } from "../viewer/dom";
import { addressOf, isSameMap, readAddress, type Recipe } from "./address";
import { showCaption, showSize } from "./caption";
import { followColourScheme } from "./colour-scheme";
import { onFileChosen } from "./file-input";
import { Notices } from "./notices";
import { askOptions } from "./options-dialog";
import { byId } from "./page";
import { recall, remember } from "./recent-files";
import { fileSource, type Source, urlSource } from "./source";

interface Shown {
  readonly map: OpenMap;
  readonly recipe: Recipe;
  /** With its file loaded, so that new options need no second download. */
  readonly source: Source;
  hasUnsavedEdits: boolean;
}

/** The page: one map on show, at most one more in the making, and an address that leads back to it. */
export class App {
  readonly #notices = new Notices(() => this.#cancel());
  readonly #explorer = new Explorer(byId("map", HTMLElement), {
    onChange: (state, isStep) => this.#making ?? this.#record(state, isStep),
    onEdit: (scene) => {
      showSize(scene);
      if (this.#shown) this.#shown.hasUnsavedEdits = true;
    },
    onError: (error) => this.#notices.showError(error, "That did not work"),
  });
  #shown: Shown | undefined;
  #making: AbortController | undefined;

  /** `builtIn` gives the sample of some name, or what the page opens on. */
  constructor(private readonly builtIn: (sample?: string) => Source) {
    followColourScheme((theme) => this.#explorer.setTheme(theme));
    onFileChosen((file) => void this.#openFile(file));
    byId("save", HTMLButtonElement).onclick = () => void this.#save();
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
    if (this.#mayDropEdits()) void this.#open({ sample }, this.builtIn(sample), {}, true);
  }

  async #openFile(file: File): Promise<void> {
    if (!this.#mayDropEdits()) return;
    // The address may be a link that has been waiting for this very file.
    const { recipe, state } = readAddress(location.href);
    const isAwaited = recipe.local === file.name && !this.#shown;
    await this.#open(
      isAwaited ? recipe : { local: file.name },
      fileSource(file),
      isAwaited ? state : {},
      !isAwaited,
    );
    if (this.#shown?.recipe.local === file.name) await remember(await this.#shown.source.load());
  }

  #followAddress(): void {
    const { recipe, state } = readAddress(location.href);
    if (this.#shown && isSameMap(recipe, this.#shown.recipe)) {
      this.#cancel();
      this.#explorer.restore(state);
    } else if (this.#mayDropEdits()) {
      void this.#open(recipe, this.#sourceOf(recipe), state, false);
    } else {
      this.#record(this.#explorer.state, true);
    }
  }

  #sourceOf({ file, local, sample }: Recipe): Source {
    if (file !== undefined) return urlSource(file);
    return local === undefined ? this.builtIn(sample) : { title: local, load: () => recall(local) };
  }

  /** The map on show stays until the new one is ready, and stays for good if that fails. */
  async #open(recipe: Recipe, source: Source, state: State, isStep: boolean): Promise<void> {
    this.#cancel();
    const { signal } = (this.#making = new AbortController());
    const onStatus = (status: Status) => this.#notices.showProgress(source.title ?? "", status);
    try {
      onStatus({ stage: "Reading the file", done: 0 });
      const file = await source.load(signal);
      const map = await openMap(file, { options: recipe.options, signal, onStatus });
      const before = this.#shown;
      this.#shown = { map, recipe, source: { ...source, load: () => file }, hasUnsavedEdits: false };
      this.#notices.clear();
      showCaption(
        source.title ?? map.scene.name,
        map.scene,
        (await map.service.about()).report,
        source.credit,
      );
      await this.#explorer.open(map.scene, map.service, state);
      before?.map.close();
      for (const id of ["save", "options"]) byId(id, HTMLButtonElement).disabled = false;
      this.#record(this.#explorer.state, isStep);
    } catch (error) {
      if (!signal.aborted) this.#notices.showError(error, "This map could not be opened");
    } finally {
      if (this.#making?.signal === signal) this.#making = undefined;
    }
  }

  #record(state: State, isStep: boolean): void {
    if (!this.#shown) return;
    try {
      history[isStep ? "pushState" : "replaceState"](
        null,
        "",
        addressOf(this.#shown.recipe, state, location.href),
      );
    } catch {
      // A sandboxed frame has no address to keep.
    }
  }

  async #changeOptions(): Promise<void> {
    if (!this.#shown) return;
    const { map, recipe, source } = this.#shown;
    askOptions(await map.service.about(), (options: Options) => {
      // Pins are among the options and carry over, but the view and the countries will be others.
      void this.#open({ ...recipe, options }, source, { ...this.#explorer.state, view: undefined }, true);
    });
  }

  async #save(): Promise<void> {
    const shown = this.#shown;
    if (!shown) return;
    const href = URL.createObjectURL(await shown.map.service.save());
    element("a", { href, download: `${shown.map.scene.name.replace(/\.\w+(\.gz)?$/, "")}.map.json` }).click();
    shown.hasUnsavedEdits = false;
    // The browser gives no sign of when it has read the file.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  #mayDropEdits(): boolean {
    return (
      !this.#shown?.hasUnsavedEdits ||
      confirm("This map has edits that are not saved. Leave it all the same?")
    );
  }

  #cancel(): void {
    this.#making?.abort();
    this.#making = undefined;
    this.#notices.clear();
  }
}
