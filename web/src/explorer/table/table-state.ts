// What the table lists, as the address has it.
import type { Listing, Rows } from "../../../generated/netatlas";

export const TABS = ["nodes", "links", "edges", "countries", "flows", "matrix"] as const;
export type Tab = (typeof TABS)[number];

export interface TableState extends Omit<Listing, "rows"> {
  readonly tab: Tab;
}

export const NODES: TableState = { tab: "nodes" };

export function listingOf({ tab, ...rest }: TableState): Listing & { rows: Rows } {
  return { ...rest, rows: tab === "matrix" ? "flows" : tab };
}

export function writeTableState({ tab, order, between }: TableState, parameters: URLSearchParams): void {
  parameters.append("table", tab === "nodes" ? "yes" : tab);
  if (order) parameters.append("sort", `${order[1] ? "up" : "down"}_${order[0]}`);
  for (const id of between ?? []) parameters.append("between", id);
}

export function readTableState(parameters: URLSearchParams): TableState | undefined {
  if (!parameters.has("table")) return undefined;
  const [sort, ends] = [/^(up|down)_(.*)$/s.exec(parameters.get("sort") ?? ""), parameters.getAll("between")];
  return {
    tab: TABS.find((tab) => tab === parameters.get("table")) ?? "nodes",
    order: sort ? [sort[2], sort[1] === "up"] : undefined,
    between: ends.length === 2 ? [ends[0], ends[1]] : undefined,
  };
}
