import type { Banner, Connector, Frame, Layout, Options, Port, Report } from "../../generated/netatlas";
import type { Box } from "../viewer/scene";

export type Attributes = Readonly<Record<string, unknown>>;
export type Ring = [x: number, y: number][];

export interface NodeRecord {
  readonly id: string;
  readonly original?: string;
  readonly unimportant?: boolean;
  readonly label: string;
  readonly text?: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly font_size: number;
  readonly level: number;
  readonly reveal: number;
  readonly region: string;
  readonly frame?: string;
  readonly opens?: string;
  readonly member?: { readonly index: number; readonly parent?: number; readonly group?: boolean };
  readonly attributes?: Attributes;
}

export interface RegionRecord {
  readonly id: string;
  readonly label: string;
  readonly colour: number;
  readonly polygons: Ring[][];
  readonly islets?: Ring[];
  readonly banner?: Banner;
}

interface Ends {
  readonly source: string;
  readonly target: string;
}

interface Common {
  readonly name: string;
  readonly directed: boolean;
  readonly options: Omit<Options, "pins"> & { readonly pins?: Record<string, number> };
  readonly report: Report;
  readonly frame: Box;
  readonly level_reveals: number[];
  readonly nodes: NodeRecord[];
  readonly regions: RegionRecord[];
  readonly hidden?: { readonly nodes: { readonly attributes?: Attributes }[] };
  readonly splits?: { readonly crossings: [before: number, after: number] }[];
}

export interface FlatMapFile extends Common {
  readonly layout: Exclude<Layout, "compound">;
  readonly edges: (Ends & { readonly level: number; readonly each_way?: [number, number] })[];
}

export interface CompoundMapFile extends Common {
  readonly layout: "compound";
  readonly folded: NodeRecord[];
  readonly frames: Frame[];
  readonly ports: Port[];
  readonly connectors: Connector[];
  readonly edges: (Ends & {
    readonly frame: string;
    readonly ports: [number | null, number | null];
    readonly points: Ring;
  })[];
}

/** What it takes of docs/map-file.md to draw a map. */
export type MapFile = FlatMapFile | CompoundMapFile;

/** Anything but a plain map file of version 1 is left to the engine, and is not even read to its end. */
export async function readMapFile(file: Blob): Promise<MapFile | undefined> {
  const start = (await file.slice(0, 200).text()).replace(/\s/g, "");
  if (!start.startsWith('{"format":"netatlas","version":1,')) return undefined;
  return JSON.parse(await file.text()) as MapFile;
}

/** In the order of the scene's rows. */
export function placesIn(map: MapFile): NodeRecord[] {
  if (map.layout !== "compound") return map.nodes;
  return [...map.nodes, ...map.folded].sort((a, b) => (a.member?.index ?? 0) - (b.member?.index ?? 0));
}

/** Finds a record's row by its id. */
export function rowFinder(records: readonly { readonly id: string }[]): (id: string) => number {
  const rows = new Map(records.map(({ id }, row) => [id, row]));
  return (id) => {
    const row = rows.get(id);
    if (row === undefined) throw new Error(`The map file has no "${id}".`);
    return row;
  };
}
