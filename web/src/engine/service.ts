import { transfer } from "comlink";
import init, {
  Atlas,
  type Changes,
  Files,
  type Format,
  Like,
  type Links,
  type Measured,
  type NodeMeasure,
  type Picture,
  type Presentation,
  type ReadOptions,
  type Options,
  type RouteOptions,
  type Scene,
  type Snapshot,
  type Status,
} from "../../generated/netatlas";
import { withColumns } from "./columns";
import { advising, withAdvice } from "./too-large";

export interface Built extends Snapshot {
  /** What it looked like on the way, if its layout shows that. */
  readonly settling: readonly Scene[];
}

/** What to make of some files. */
export interface Making {
  readonly reading?: ReadOptions;
  /** A map file is laid out afresh only if there are any. */
  readonly options?: Options;
  /** The map file whose geography to keep. Unless this `isUpdate`, it is of the same network. */
  readonly like?: { readonly file: File; readonly isUpdate: boolean };
}

/** The bindings hold one instance, which all services of a thread share. A second would take its place. */
let instance: Promise<unknown> | undefined;

/** Holds one map, and answers questions about it. Each method is one that the page can call. */
export class Service {
  #atlas: Atlas | undefined;

  async start(module: WebAssembly.Module): Promise<void> {
    await (instance ??= init({ module_or_path: module }));
  }

  async preview(files: File[], reading: ReadOptions) {
    try {
      return (await load(files)).preview(reading);
    } catch (error) {
      throw withAdvice(error, files[0].name);
    }
  }

  /** `peek` gets the top levels of a large atlas as they form. */
  async open(
    files: File[],
    { reading = {}, options, like }: Making,
    report: (status: Status) => void,
    peek?: (scene: Scene) => void,
  ): Promise<Built> {
    const settling: Scene[] = [];
    const onPreview = (scene: Scene) =>
      scene.layout === "atlas" ? peek?.(handed(scene)) : settling.push(scene);
    try {
      const loaded = await load(files);
      const earlier = like && new Like(like.file.name, await bytesOf(like.file), like.isUpdate);
      const start = performance.now();
      this.#atlas = advising(Atlas.open(loaded, earlier, reading, options, report, onPreview), files[0].name);
      performance.measure("netatlas-build", { start });
      return handed({ ...this.#atlas.snapshot(), settling });
    } catch (error) {
      throw withAdvice(error, files[0].name);
    }
  }

  about() {
    return this.#opened.about();
  }

  find(id: string) {
    return this.#opened.find(id);
  }

  mention(place: number) {
    return this.#opened.mention(place);
  }

  search(query: string, limit: number) {
    return this.#opened.search(query, limit);
  }

  place(place: number) {
    return this.#opened.place(place);
  }

  link(from: number, to: number) {
    return this.#opened.link(from, to);
  }

  areas() {
    return this.#opened.areas();
  }

  area(area: number) {
    return this.#opened.area(area);
  }

  route(from: number, to: number, options: RouteOptions) {
    return this.#opened.route(from, to, options);
  }

  tie(place: number, lane: number) {
    return handed(this.#opened.tie(place, lane));
  }

  present(presentation: Presentation): Snapshot {
    this.#opened.present(presentation);
    return this.snapshot();
  }

  lastingPresentation() {
    return this.#opened.lastingPresentation();
  }

  lackingMeasures(presentation: Presentation) {
    return this.#opened.lackingMeasures(presentation);
  }

  measure(wanted: NodeMeasure[], report: (done: number) => void) {
    return this.#opened.measure(wanted, report);
  }

  addMeasures(measures: Measured[]): void {
    this.#opened.addMeasures(measures);
  }

  firstFilter(name: string, isOfLinks: boolean) {
    return this.#opened.firstFilter(name, isOfLinks);
  }

  countHits(query: string) {
    return this.#opened.countHits(query);
  }

  table(start: number, count: number) {
    return this.#opened.table(start, count);
  }

  chosen() {
    return this.#opened.chosen();
  }

  /** The file of the chosen nodes' own network, and what to lay it out with. */
  chosenNetwork(): [Blob, Options] {
    return [
      new Blob(this.#opened.chosenNetwork() as Uint8Array<ArrayBuffer>[]),
      this.#opened.chosenOptions(),
    ];
  }

  changes() {
    return this.#opened.changes();
  }

  /** Makes this the edition before the one that has these changes. */
  precede(changes: Changes): void {
    this.#opened.precede(changes);
  }

  ids() {
    return this.#opened.ids();
  }

  snapshot(): Snapshot {
    return handed(this.#opened.snapshot());
  }

  cells() {
    return handed(this.#opened.cells());
  }

  source() {
    return this.#opened.source();
  }

  follow(wires: readonly number[]): number[] {
    return [...this.#opened.follow(Uint32Array.from(wires))];
  }

  openGroup(place: number, isOpen: boolean): Snapshot {
    this.#opened.openGroup(place, isOpen);
    return this.snapshot();
  }

  /** Where identical groups share a frame, the last place wins it. */
  openWaysTo(places: readonly number[]): Snapshot {
    for (const place of places) this.#opened.openWayTo(place);
    return this.snapshot();
  }

  openGroups(options: Options): Snapshot {
    this.#opened.openGroups(options);
    return this.snapshot();
  }

  pin(place: number, level: number | undefined): Snapshot {
    this.#opened.pin(place, level);
    return this.snapshot();
  }

  showLinks(links: Links): Snapshot {
    this.#opened.showLinks(links);
    return this.snapshot();
  }

  rename(area: number, label: string): Snapshot {
    this.#opened.rename(area, label);
    return this.snapshot();
  }

  /** With `amend` it replaces the last move, so that a whole drag is one step to undo. */
  move(places: number[], [x, y]: [number, number], { amend }: { amend: boolean }): Snapshot {
    this.#opened.move(Uint32Array.from(places), x, y, amend);
    return this.snapshot();
  }

  label(places: number[], areShown: boolean): Snapshot {
    this.#opened.label(Uint32Array.from(places), areShown);
    return this.snapshot();
  }

  split(place: number): Snapshot {
    this.#opened.split(place);
    return this.snapshot();
  }

  showSplits(count: number): Snapshot {
    this.#opened.showSplits(count);
    return this.snapshot();
  }

  undo(): Snapshot {
    this.#opened.undo();
    return this.snapshot();
  }

  /** The map file with all edits, for a page that has the engine. */
  save(presentation?: Presentation): Blob {
    return new Blob(this.#opened.save(presentation) as Uint8Array<ArrayBuffer>[], {
      type: "application/json",
    });
  }

  /** A `presentation` is for this file alone. */
  write(format: Format, picture: Picture, presentation?: Presentation): Blob {
    return new Blob(this.#opened.write(format, picture, presentation) as Uint8Array<ArrayBuffer>[]);
  }

  close(): void {
    this.#atlas?.free();
    this.#atlas = undefined;
  }

  get #opened(): Atlas {
    if (!this.#atlas) throw new Error("No map is open.");
    return this.#atlas;
  }
}

async function load(files: File[]): Promise<Files> {
  const loaded = new Files();
  for (const file of files) loaded.add(file.name, await bytesOf(file));
  return loaded;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > Files.maxSize())
    throw new Error(`${file.name}: the file holds more than the limit of ${Files.maxSize() / 2 ** 20} MiB`);
  return new Uint8Array(await file.arrayBuffer());
}

/** Ready to cross to the page, with its columns moved rather than copied. */
function handed<Answer>(answer: Answer): Answer {
  return transfer(withColumns(answer), buffersIn(answer));
}

function buffersIn(value: unknown): Transferable[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}
