import type { Options, ReadOptions, Roles } from "../../generated/netatlas";
import { readState, type State, writeState } from "../explorer/state";
import { SETTINGS } from "./layouts";
import { MEASURES } from "../explorer/analysis/measures";
import { RELATIONS, SHAPES } from "./reading-options";
import { ROLES } from "./roles";

/** Which map: from at most one of URLs, a sample and the user's files, read and laid out in some way. */
export interface Recipe {
  readonly urls?: readonly string[];
  readonly sample?: string;
  readonly local?: readonly string[];
  readonly reading?: ReadOptions;
  readonly options?: Options;
  /** Whether those options are all there are, although the source is a map file with its own. */
  readonly reset?: boolean;
  /** The hash of the document that has the very map. The rest is for a browser that lacks it. */
  readonly document?: string;
  /** How it was first laid out, if it has kept that geography under other options. */
  readonly start?: { readonly options?: Options };
}

const READING_TEXTS = [
  "encoding",
  "sheet",
  "delimiter",
  "decimal",
  "separator",
  "source",
  "target",
  "id",
] as const;
const READING_SWITCHES = ["directed", "header", "matrix", "two_mode"] as const;

/** Only `?file=` is in the query. The rest is in the fragment, which browsers never send to a server. */
export function addressOf(
  { urls, sample, local, reading, options, reset, document, start }: Recipe,
  state: State,
  base: string,
): URL {
  const url = new URL(base);
  url.searchParams.delete("file");
  for (const file of urls ?? []) url.searchParams.append("file", file);

  const fragment = new URLSearchParams(local?.map((name) => ["local", name]));
  const put = (name: string, value?: string | number | boolean) =>
    value !== undefined && fragment.set(name, String(value));
  put("sample", sample);
  for (const [name, value] of parametersOf(options)) fragment.append(name, value);
  put("reset", reset ? 1 : undefined);
  put("document", document);
  put("start", start && parametersOf(start.options).toString());
  for (const name of [...READING_TEXTS, ...READING_SWITCHES, "shape", "relate", "dates"] as const)
    put(`read.${name}`, reading?.[name]);
  for (const column of reading?.similar_by ?? []) fragment.append("read.similar_by", column);
  writeState(state, fragment);
  url.hash = fragment.toString();
  return url;
}

export function readAddress(href: string): { recipe: Recipe; state: State } {
  const url = new URL(href);
  const fragment = new URLSearchParams(url.hash.slice(1));
  const unlessEmpty = (names: string[]) => (names.length > 0 ? names : undefined);
  const start = fragment.get("start");
  const recipe = {
    urls: unlessEmpty(url.searchParams.getAll("file")),
    sample: fragment.get("sample") ?? undefined,
    local: unlessEmpty(fragment.getAll("local")),
    reading: readReading(fragment),
    options: readOptions(fragment),
    reset: fragment.has("reset"),
    document: fragment.get("document") ?? undefined,
    start: start === null ? undefined : { options: readOptions(new URLSearchParams(start)) },
  };
  return { recipe, state: readState(fragment) };
}

export function isSameMap(a: Recipe, b: Recipe): boolean {
  return addressOf(a, {}, "about:blank").href === addressOf(b, {}, "about:blank").href;
}

function parametersOf(options: Options = {}): URLSearchParams {
  const parameters = new URLSearchParams();
  const put = (name: string, value?: string) => value !== undefined && parameters.set(name, value);
  for (const setting of SETTINGS) put(setting.key, setting.textOf(options));
  for (const measure of MEASURES)
    if (options.measure?.includes(measure)) parameters.append("measure", measure);
  for (const role of ROLES) put(role, options.roles?.[role]);
  return parameters;
}

function readReading(fragment: URLSearchParams): ReadOptions {
  const reading: ReadOptions = {};
  const get = (name: string) => fragment.get(`read.${name}`) ?? undefined;
  for (const name of READING_TEXTS) reading[name] = get(name);
  for (const name of READING_SWITCHES)
    reading[name] = get(name) === undefined ? undefined : get(name) === "true";
  reading.dates = (["day-first", "month-first"] as const).find((order) => order === get("dates"));
  reading.relate = RELATIONS.find((relation) => relation === get("relate"));
  if (get("similar_by") !== undefined) reading.similar_by = fragment.getAll("read.similar_by");
  reading.shape = SHAPES.find(([shape]) => shape === get("shape"))?.[0];
  return reading;
}

function readOptions(fragment: URLSearchParams): Options | undefined {
  const options: Options = {};
  for (const setting of SETTINGS) setting.apply(fragment.get(setting.key) ?? "", options);
  const measure = MEASURES.filter((measure) => fragment.getAll("measure").includes(measure));
  if (measure.length > 0) options.measure = measure;
  const roles: Roles = {};
  for (const role of ROLES) roles[role] = fragment.get(role) ?? undefined;
  const isAnyGiven = Object.keys(options).length > 0 || ROLES.some((role) => fragment.has(role));
  return isAnyGiven ? { ...options, roles } : undefined;
}
