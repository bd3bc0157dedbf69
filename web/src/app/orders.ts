// What to make next, from the map on show. Each order takes along all that the user has done.
import type { Layout, Options } from "../../generated/netatlas";
import type { OpenMap } from "../engine/open";
import { outputFile } from "../engine/outputs";
import type { Making } from "../engine/uploads";
import { tidied } from "../explorer/analysis/presentation";
import { count } from "../explorer/controls/widgets";
import type { State } from "../explorer/state";
import type { Recipe } from "./address";
import { keyOf, type MapDocument, type Sheet, type Work } from "./documents/document";
import { drawingFor } from "./drawing";
import { asEarlier, keepsGeography } from "./geography";
import type { Choices } from "./reading-options";
import { filesSource, type Source } from "./source";

/** A map to make, and where to look on it. With a finished `map`, nothing is laid out. */
export interface Order extends Partial<Sheet> {
  readonly recipe: Recipe;
  readonly source: Source;
  readonly work?: Work;
  readonly state?: State;
  /** Options that move nothing on the finished map. */
  readonly amendments?: Options;
  /** The map whose geography is to be kept. Without it, the recipe tells what the map is like. */
  readonly like?: Making["like"];
  /** Whether Back should undo it. */
  readonly isStep: boolean;
}

/** An order that has been carried out. */
export interface Made {
  readonly map: OpenMap;
  order: Order;
}

export function reopening(id: string, { files, title, credit, ...rest }: MapDocument): Omit<Order, "isStep"> {
  return { ...rest, recipe: { ...rest.recipe, document: id }, source: { title, credit, load: () => files } };
}

/** With all its edits. */
export async function documentOf(made: Made): Promise<MapDocument> {
  const { title, credit } = made.order.source;
  const [sheet, work, files] = await Promise.all([sheetOf(made), workOf(made), made.order.source.load()]);
  return { ...sheet, work, files, title, credit };
}

/** An address is enough for a sample or a URL, unless the user has worked on it. */
export function needsDocument({ recipe, isEdited, work }: Order): boolean {
  const hasWork = Boolean(work?.names?.length) || Object.keys(work?.waiting ?? {}).length > 0;
  return Boolean(recipe.local) || Boolean(isEdited) || hasWork;
}

async function sheetOf({ map, order: { recipe, drawing, earlier, isEdited } }: Made): Promise<Sheet> {
  const file = new File([await map.service.saveUnabridged()], map.scene.name);
  return { recipe: { ...recipe, document: undefined }, map: file, drawing, earlier, isEdited };
}

async function workOf({ map, order }: Made): Promise<Work> {
  const isFromMapFile = order.work?.isFromMapFile ?? (await map.service.isFromMapFile());
  return { waiting: order.work?.waiting, names: await map.service.givenNames(), isFromMapFile };
}

/** With the layout, or a file would get its own. */
async function optionsOf({ map }: Made): Promise<Options> {
  return { layout: map.scene.layout, ...(await map.service.about()).options };
}

/** The same network with the attributes in a table. An update stays one. */
export async function withNodeTable(made: Made, table: File): Promise<Order> {
  const { map, order } = made;
  const { local, reading = {} } = order.recipe;
  // A file of the user's own can still be read differently afterwards. Any other network is taken from the map.
  const [network] =
    local?.length === 1
      ? await order.source.load()
      : [outputFile(await map.service.save(), map.scene.name, "json")];
  return {
    recipe: { local: [network.name, table.name], reading, options: await optionsOf(made) },
    source: filesSource([network, table]),
    work: { names: await map.service.givenNames() },
    ...(map.about.earlier !== undefined && {
      like: { file: await asEarlier(map), isUpdate: false },
      earlier: order.earlier,
    }),
    isEdited: order.isEdited,
    isStep: true,
  };
}

/** Newer files on the geography of the map on show. */
export async function updateWith({ map, order }: Made, files: File[], { view }: State): Promise<Order> {
  const [earlier, local] = [await asEarlier(map), files.map(({ name }) => name)];
  const kindsOf = (names: readonly string[] = []) => names.map((name) => name.split(".").pop()).join();
  return {
    recipe: {
      local,
      reading: kindsOf(local) === kindsOf(order.recipe.local) ? order.recipe.reading : undefined,
    },
    source: filesSource(files),
    like: { file: earlier, isUpdate: true },
    earlier,
    state: { view, subject: { kind: "changes" } },
    isEdited: order.isEdited,
    isStep: true,
  };
}

/** The same files, read in another way. */
export async function rereading(made: Made, { reading, options }: Choices): Promise<Order> {
  const { recipe, source, earlier, isEdited } = made.order;
  const { pins } = await optionsOf(made);
  return {
    recipe: { ...recipe, reading, options: { ...options, pins }, document: undefined },
    source,
    work: { ...(await workOf(made)), waiting: await waitingWith(made) },
    earlier,
    like: earlier && { file: earlier, isUpdate: true },
    isEdited: isEdited && made.map.scene.layout === "atlas",
    isStep: true,
  };
}

/** The set, or the matches, become a file of the user's own. */
export async function alone({ map, order }: Made, shown: State): Promise<Order> {
  const [network, options, chosen] = await Promise.all([
    map.service.chosenNetwork(),
    map.service.chosenOptions(),
    map.service.chosen(),
  ]);
  const name = `${count(chosen.length, "place")} of ${map.scene.name.replace(/\.json$/, "")}.json`;
  const { colour_by, size_by, width_by, rank_by, ascending, exact, credit } = shown.presentation ?? {};
  const style = { colour_by, size_by, width_by, rank_by, ascending, exact };
  return {
    recipe: { local: [name], reading: {}, options },
    source: filesSource([new File([network], name)]),
    state: { presentation: { ...style, credit: credit ?? order.source.credit?.text } },
    isStep: true,
  };
}

/** The layouts that wait, with the one on show if it could not be had again. */
async function waitingWith(made: Made): Promise<Work["waiting"]> {
  const { recipe, work, isEdited, earlier } = made.order;
  if (!isEdited && !earlier && !recipe.start) return work?.waiting;
  return { ...work?.waiting, [keyOf(recipe, await optionsOf(made))]: await sheetOf(made) };
}

/** The one that waits, or else a new one. */
export async function inLayout(made: Made, layout: Layout, state: State): Promise<Order> {
  const options = { ...(await optionsOf(made)), layout };
  const key = keyOf(made.order.recipe, options);
  const sheets = Object.entries((await waitingWith(made)) ?? {});
  const waiting = Object.fromEntries(sheets.filter(([other]) => other !== key));
  const order = await withOptions(made, options, state);
  return { ...order, ...sheets.find(([other]) => other === key)?.[1], work: { ...order.work, waiting } };
}

export async function withOptions(
  made: Made,
  chosen: Options,
  shown: State,
  isFresh = false,
): Promise<Order> {
  const { map, order } = made;
  const [before, work] = await Promise.all([optionsOf(made), workOf(made)]);
  const options = { layout: map.scene.layout, ...chosen };
  const { start = { options: order.recipe.options ?? order.source.options }, ...own } = order.recipe;
  const recipe = { ...own, options, reset: work.isFromMapFile, document: undefined };
  const next = { source: order.source, work, isStep: true };
  const keepsMeasures = (before.measure ?? []).every((measure) => options.measure?.includes(measure));
  if (!isFresh && keepsMeasures && (await map.service.staysUnder(options))) {
    const sheet = await sheetOf(made);
    return {
      ...next,
      ...sheet,
      recipe: { ...recipe, start: order.recipe.start },
      amendments: options,
      state: shown,
    };
  }
  const like =
    !isFresh && keepsGeography(before, options) ? { file: await asEarlier(map), isUpdate: false } : undefined;
  // Pins are among the options and carry over, but on other geography the view and the regions will be others.
  const { subject, view, ...kept } = shown;
  const isInPlace = like && before.roles?.x === options.roles?.x && before.roles?.y === options.roles?.y;
  const isOfAreas = subject?.kind === "area" || subject?.kind === "corridor";
  const state = {
    ...kept,
    splits: undefined,
    presentation: tidied(await map.service.lastingPresentation()),
    subject: isOfAreas && !like ? undefined : subject,
    view: isInPlace ? view : undefined,
  };
  return {
    ...next,
    recipe: { ...recipe, ...(like && { start }) },
    state,
    drawing: await drawingFor(options, map, order.drawing),
    ...(like && { like, earlier: order.earlier }),
    isEdited: order.isEdited && [before, options].every(({ layout }) => layout === "atlas"),
  };
}
