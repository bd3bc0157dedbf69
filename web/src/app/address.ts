import type { Options, Roles } from "../../generated/netatlas";
import { readState, type State, writeState } from "../explorer/state";

/** Which map: at most one of a URL, a sample and a file of the user's, laid out with some options. */
export interface Recipe {
  readonly file?: string;
  readonly sample?: string;
  readonly local?: string;
  readonly options?: Options;
}

export const ROLES = ["label", "type", "weight", "level", "cluster", "edge_weight", "length"] as const;
export const PREFERENCES = ["balanced", "lengths", "compact"] as const;

/** Only `?file=` is in the query. The rest is in the fragment, which browsers never send to a server. */
export function addressOf({ file, sample, local, options }: Recipe, state: State, base: string): URL {
  const url = new URL(base);
  if (file === undefined) url.searchParams.delete("file");
  else url.searchParams.set("file", file);

  const fragment = new URLSearchParams();
  const { seed, levels, prefer, max_degree, roles } = options ?? {};
  for (const [name, value] of Object.entries({ sample, local, seed, levels, prefer, max_degree, ...roles })) {
    if (value !== undefined) fragment.set(name, String(value));
  }
  writeState(state, fragment);
  url.hash = fragment.toString();
  return url;
}

export function readAddress(href: string): { recipe: Recipe; state: State } {
  const url = new URL(href);
  const fragment = new URLSearchParams(url.hash.slice(1));
  const recipe = {
    file: url.searchParams.get("file") ?? undefined,
    sample: fragment.get("sample") ?? undefined,
    local: fragment.get("local") ?? undefined,
    options: readOptions(fragment),
  };
  return { recipe, state: readState(fragment) };
}

export function isSameMap(a: Recipe, b: Recipe): boolean {
  return addressOf(a, {}, "about:blank").href === addressOf(b, {}, "about:blank").href;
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
  if ([...Object.values(given), ...Object.values(roles)].every((value) => value === undefined))
    return undefined;
  return { ...given, seed: given.seed ?? 0, prefer: given.prefer ?? "balanced", roles };
}
