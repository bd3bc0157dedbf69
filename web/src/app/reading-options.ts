import type { Options, Preview, ReadOptions, Relation, Shape } from "../../generated/netatlas";

export type Menu = readonly (readonly [value: string, text: string])[];

const AUTOMATIC = ["", "Automatic"] as const;
export const YES_OR_NO: Menu = [AUTOMATIC, ["true", "Yes"], ["false", "No"]];
const DELIMITERS: Menu = [
  AUTOMATIC,
  [",", "Comma"],
  [";", "Semicolon"],
  ["\t", "Tab"],
  ["|", "Bar"],
  [" ", "Spaces"],
];
const DECIMALS: Menu = [AUTOMATIC, [".", "Point: 1,234.5"], [",", "Comma: 1.234,5"]];
const ENCODINGS: Menu = [
  AUTOMATIC,
  ["windows-1252", "Western"],
  ["macintosh", "Western (Mac)"],
  ["windows-1250", "Central European"],
  ["windows-1257", "Baltic"],
  ["windows-1254", "Turkish"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["shift_jis", "Japanese"],
  ["gb18030", "Simplified Chinese"],
  ["big5", "Traditional Chinese"],
  ["euc-kr", "Korean"],
  ["utf-16le", "UTF-16"],
  ["utf-16be", "UTF-16, big-endian"],
];

export const SHAPES: readonly (readonly [Shape, string])[] = [
  ["edges", "An edge each"],
  ["records", "A node each, with a parent"],
  ["lists", "A node, then its neighbours"],
  ["groups", "Nodes that are all linked"],
  ["matrix", "A matrix of strengths"],
  ["distances", "A matrix of distances"],
  ["correlations", "A matrix of correlations"],
  ["vectors", "A node each, linked to the most similar"],
  ["nodes", "A node each, without edges"],
];

export const RELATIONS: readonly Relation[] = ["authors", "keywords", "citations", "references"];

export const READING_NAMES: Record<Exclude<keyof ReadOptions, "matrix">, string> = {
  relate: "Network of a bibliography",
  shape: "Rows are",
  similar_by: "Compared by",
  source: "Source",
  target: "Target",
  separator: "Separator in a cell",
  two_mode: "Two kinds of node",
  sheet: "Sheet",
  header: "Header row",
  delimiter: "Delimiter",
  decimal: "Decimal mark",
  dates: "Dates",
  directed: "Directed",
  encoding: "Encoding",
  id: "Node id column",
};

/** Stands for an empty text in a menu, where that means automatic. */
export const NONE = "none";

export const MENUS = {
  shape: [AUTOMATIC, ...SHAPES],
  separator: [AUTOMATIC, [";", "Semicolon"], [",", "Comma"], ["|", "Bar"], [" ", "Space"], [NONE, "None"]],
  two_mode: YES_OR_NO,
  header: YES_OR_NO,
  delimiter: DELIMITERS,
  decimal: DECIMALS,
  dates: [AUTOMATIC, ["day-first", "Day first: 13.01.2014"], ["month-first", "Month first: 1/13/2014"]],
  directed: YES_OR_NO,
  encoding: ENCODINGS,
} satisfies Partial<Record<keyof ReadOptions, Menu>>;

export interface Choices {
  readonly reading: ReadOptions;
  readonly options: Options;
}

/** The dialog at one moment. */
export interface Form extends Choices {
  /** Nothing for another format, or after an error. */
  readonly table?: Preview;
  readonly change: (changes: Partial<Choices>) => void;
}
