import type { Options } from "../../generated/netatlas";

/** Which groups are open. They are options to the core, but to the page part of the view. */
export type Opening = Pick<Options, "expand" | "open" | "closed" | "duplicates">;

export const USUAL_DEPTH = 1;
export const ALL_LEVELS = 2 ** 32 - 1;

/** It always has a depth, so that Back can tell the usual opening from none in particular. */
export function writeOpening(opening: Opening, parameters: URLSearchParams): void {
  const { expand = USUAL_DEPTH, duplicates } = opening;
  parameters.append("expand", expand === ALL_LEVELS ? "all" : String(expand));
  for (const key of ["open", "closed"] as const)
    for (const id of opening[key] ?? []) parameters.append(key, id);
  if (duplicates === "shared") parameters.append("duplicates", duplicates);
}

export function readOpening(parameters: URLSearchParams): Opening | undefined {
  if (!["expand", "open", "closed", "duplicates"].some((key) => parameters.has(key))) return undefined;
  const depth = parameters.get("expand") ?? "";
  return {
    expand:
      depth === "all" ? ALL_LEVELS : /^\d+$/.test(depth) ? Math.min(Number(depth), ALL_LEVELS) : USUAL_DEPTH,
    open: parameters.getAll("open"),
    closed: parameters.getAll("closed"),
    duplicates: parameters.get("duplicates") === "shared" ? "shared" : "separate",
  };
}

export function isSameOpening(a: Opening, b: Opening): boolean {
  const [first, second] = [a, b].map((opening) => {
    const parameters = new URLSearchParams();
    writeOpening(opening, parameters);
    return parameters.toString();
  });
  return first === second;
}
