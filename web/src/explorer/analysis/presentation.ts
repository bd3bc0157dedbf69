import type { Gather, Presentation } from "../../../generated/netatlas";

/** By their names in an address. */
const TEXTS = {
  colour: "colour_by",
  size: "size_by",
  shade: "shade_by",
  width: "width_by",
  colour_links: "colour_links_by",
  rank: "rank_by",
  baseline: "baseline",
  title: "title",
  credit: "credit",
} as const;
const LISTS = ["where", "where_link", "set"] as const;
const SWITCHES = ["ascending", "measure_matches", "exact"] as const;

export const NO_SET: Presentation = { set: undefined, steps: undefined, gather: undefined };

/** Its route and its view are other parts of the address. An empty one says so, since a map file may have its own. */
export function writePresentation(presentation: Presentation, parameters: URLSearchParams): void {
  const { steps, gather } = presentation;
  const entries = [
    ...Object.entries(TEXTS).map(([name, key]) => [name, presentation[key]]),
    ...LISTS.flatMap((key) => presentation[key]?.map((item) => [key, item]) ?? []),
    ["gather", gather && JSON.stringify(gather)],
    ["steps", steps ? String(steps) : undefined],
    ...SWITCHES.map((key) => [key, presentation[key] ? "yes" : undefined]),
  ].filter((entry): entry is [string, string] => entry[1] !== undefined);
  for (const [name, value] of entries.length > 0 ? entries : [["plain", "yes"]])
    parameters.append(name, value);
}

export function readPresentation(parameters: URLSearchParams): Presentation | undefined {
  const presentation: Presentation = {};
  for (const [name, key] of Object.entries(TEXTS))
    if (parameters.has(name)) presentation[key] = parameters.get(name) ?? "";
  for (const key of LISTS) if (parameters.has(key)) presentation[key] = parameters.getAll(key);
  const [steps, gather] = [parameters.get("steps") ?? "", gatherIn(parameters.get("gather"))];
  if (/^\d{1,9}$/.test(steps)) presentation.steps = Number(steps);
  if (gather) presentation.gather = gather;
  for (const key of SWITCHES) if (parameters.has(key)) presentation[key] = true;
  return Object.keys(presentation).length > 0 || parameters.has("plain") ? presentation : undefined;
}

/** The core checks its shape. */
function gatherIn(text: string | null): Gather | undefined {
  try {
    return (JSON.parse(text ?? "null") as Gather | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** With nothing but the style, the filters and the set, and with no key for what is not there. */
export function tidied(presentation: Presentation): Presentation {
  const parameters = new URLSearchParams();
  writePresentation(presentation, parameters);
  return readPresentation(parameters) ?? {};
}

export function isSamePresentation(a: Presentation, b: Presentation): boolean {
  return JSON.stringify(tidied(a)) === JSON.stringify(tidied(b));
}
