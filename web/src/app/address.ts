import type { Options, ReadOptions, Roles } from "../../generated/netatlas";
import { readState, type State, writeState } from "../explorer/state";
import { ROLES } from "./roles";

/** Which map: from at most one of URLs, a sample and the user's files, read and laid out in some way. */
export interface Recipe {
  readonly urls?: readonly string[];
  readonly sample?: string;
  readonly local?: readonly string[];
  readonly reading?: ReadOptions;
  readonly options?: Options;
}

export const PREFERENCES = ["balanced", "lengths", "compact"] as const;
const READING_TEXTS = ["encoding", "sheet", "delimiter", "decimal", "source", "target", "id"] as const;
const READING_SWITCHES = ["directed", "header", "matrix"] as const;

/** Only `?file=` is in the query. The rest is in the fragment, which browsers never send to a server. */
export function addressOf(
  { urls, sample, local, reading, options }: Recipe,
  state: State,
  base: string,
): URL {
  const url = new URL(base);
  url.searchParams.delete("file");
  for (const file of urls ?? []) url.searchParams.append("file", file);

  const fragment = new URLSearchParams(local?.map((name) => ["local", name]));
  const put = (name: string, value?: string | number | boolean) =>
    value !== undefined && fragment.set(name, String(value));
  const { seed, levels, prefer, max_degree, roles } = options ?? {};
  for (const [name, value] of Object.entries({ sample, seed, levels, prefer, max_degree })) put(name, value);
  for (const role of ROLES) put(role, roles?.[role]);
  for (const name of [...READING_TEXTS, ...READING_SWITCHES]) put(`read.${name}`, reading?.[name]);
  writeState(state, fragment);
  url.hash = fragment.toString();
  return url;
}

export function readAddress(href: string): { recipe: Recipe; state: State } {
  const url = new URL(href);
  const fragment = new URLSearchParams(url.hash.slice(1));
  const unlessEmpty = (names: string[]) => (names.length > 0 ? names : undefined);
  const recipe = {
    urls: unlessEmpty(url.searchParams.getAll("file")),
    sample: fragment.get("sample") ?? undefined,
    local: unlessEmpty(fragment.getAll("local")),
    reading: readReading(fragment),
    options: readOptions(fragment),
  };
  return { recipe, state: readState(fragment) };
}

export function isSameMap(a: Recipe, b: Recipe): boolean {
  return addressOf(a, {}, "about:blank").href === addressOf(b, {}, "about:blank").href;
}

function readReading(fragment: URLSearchParams): ReadOptions {
  const reading: ReadOptions = {};
  const get = (name: string) => fragment.get(`read.${name}`) ?? undefined;
  for (const name of READING_TEXTS) reading[name] = get(name);
  for (const name of READING_SWITCHES)
    reading[name] = get(name) === undefined ? undefined : get(name) === "true";
  return reading;
}

/** The core takes a missing key for the default, but not a key without a value. */
function withoutUndefined<Type extends object>(values: Type): Partial<Type> {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined),
  ) as Partial<Type>;
}

function readOptions(fragment: URLSearchParams): Options | undefined {
  const whole = (name: string, most: number) => {
    const text = fragment.get(name) ?? "";
    return /^\d+$/.test(text) ? Math.min(Number(text), most) : undefined;
  };
  const roles: Roles = {};
  for (const role of ROLES) roles[role] = fragment.get(role) ?? undefined;
  const given = {
    seed: whole("seed", 2 ** 32 - 1),
    levels: whole("levels", 255),
    max_degree: whole("max_degree", 2 ** 32 - 1),
    prefer: PREFERENCES.find((preference) => preference === fragment.get("prefer")),
  };
  const chosen = withoutUndefined(given);
  return Object.keys({ ...chosen, ...withoutUndefined(roles) }).length > 0 ? { ...chosen, roles } : undefined;
}
