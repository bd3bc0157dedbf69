import paper from "../../../../crates/netatlas-draw/assets/paper.json";
import type { MarkedLine } from "../marks";

type Rank = "major" | "middle" | "minor";

interface CountryColours {
  readonly fill: string;
  /** Runs along the inside of the border. */
  readonly ribbon: string;
}

interface PlateColours {
  readonly fill: string;
  readonly edge: string;
  readonly ink: string;
}

/** Every colour on the map. Each palette stays distinct under the three common kinds of colour blindness. */
export interface Theme {
  readonly sea: string;
  readonly shallows: string;
  /** The light on the water around land. */
  readonly glow: string;
  readonly border: string;
  /** The links that are not roads: corridors, lanes and stubs. */
  readonly corridor: string;
  /** One for each of the core's `PALETTE_SIZE` colours. */
  readonly countries: readonly CountryColours[];
  readonly blankCountry: CountryColours;
  readonly roads: Record<Rank, { readonly fill: string; readonly casing: string }>;
  readonly dot: { readonly fill: string; readonly casing: string };
  readonly labels: Record<Rank, string>;
  readonly halo: string;
  /** The names of regions. */
  readonly banner: string;
  /** Behind a marked label, and behind the one under the pointer. */
  readonly plate: string;
  readonly hover: string;
  readonly lines: Record<MarkedLine["tone"], string>;
  /** For each lane. The first is the selected node's, which must not be taken for one of its links. */
  readonly ties: readonly string[];
  /** For the copies of each split node in turn. */
  readonly copies: readonly string[];
  readonly poster: {
    readonly desk: string;
    readonly page: string;
    readonly edge: string;
    readonly cell: string;
    readonly plates: Record<"single" | "copied" | "unimportant", PlateColours>;
  };
  /** Of a compound map. */
  readonly frames: {
    readonly ground: string;
    readonly border: string;
    /** A frame on the overview map. */
    readonly overview: string;
    /** A group that has no kind to colour it. */
    readonly group: string;
    readonly undefinedPort: string;
  };
  readonly categories: readonly string[];
  /** From low numbers to high ones. */
  readonly ramp: readonly string[];
  /** From negative numbers through zero to positive ones. */
  readonly diverging: readonly string[];
  /** The size of a place that has no class, and the dot of a match. */
  readonly disc: string;
  /** For "Other" and "No value". */
  readonly unclassed: readonly string[];
}

/** The colours that the core's pictures have too stand in paper.json. The categories are Okabe and Ito's, the ramp is viridis, and the diverging one Brewer's. */
export const PAPER: Theme = {
  ...paper,
  hover: "#dce9fb",
  ties: ["#7a1fc2", "#d7191c", "#00937a", "#e69500", "#222222", "#c55fb4", "#3fb0f0"],
  poster: { ...paper.poster, cell: "#e08a3c" },
};

export const NIGHT: Theme = {
  sea: "#101d2b",
  shallows: "#1a3047",
  glow: "#27435e",
  border: "#9a97a6",
  corridor: "#7fb0e6",
  countries: [
    { fill: "#493f12", ribbon: "#5c4e09" },
    { fill: "#303f25", ribbon: "#3b4f2c" },
    { fill: "#3c2d2a", ribbon: "#4e3935" },
    { fill: "#342b3e", ribbon: "#433851" },
    { fill: "#3f2c0f", ribbon: "#52390f" },
    { fill: "#435551", ribbon: "#4e6661" },
    { fill: "#46433d", ribbon: "#565249" },
    { fill: "#513b4e", ribbon: "#654761" },
    { fill: "#544b39", ribbon: "#665a41" },
    { fill: "#4d5429", ribbon: "#5b6529" },
  ],
  blankCountry: { fill: "#2b2d31", ribbon: "#36383d" },
  roads: {
    major: { fill: "#dd9550", casing: "#1c1408" },
    middle: { fill: "#b3a678", casing: "#1f1d16" },
    minor: { fill: "#92959a", casing: "#222428" },
  },
  dot: { fill: "#e4e2dd", casing: "#15171a" },
  labels: { major: "#ffffff", middle: "#f0eeea", minor: "#dcd9d4" },
  halo: "#14161ae6",
  banner: "#f0c8ff",
  plate: "#16191e",
  hover: "#24395a",
  lines: { route: "#8fc1ff", alternative: "#7489a8", link: "#8fc1ff" },
  ties: ["#f07bff", "#ff6a4d", "#2fd0a4", "#ffd23f", "#ffffff", "#9aa82a", "#4a63f0"],
  copies: paper.copies,
  poster: {
    desk: "#0b0c0e",
    page: "#191b1f",
    edge: "#b9b6b0",
    cell: "#b9773a",
    plates: {
      single: { fill: "#16191e", edge: "#a5a29c", ink: "#ffffff" },
      copied: { fill: "#7a2a4c", edge: "#f59bc0", ink: "#ffffff" },
      unimportant: { fill: "#1d3a44", edge: "#4f8290", ink: "#b5d9e2" },
    },
  },
  frames: {
    ground: "#0b0c0e",
    border: "#5d626b",
    overview: "#4b5059",
    group: "#4fbfac",
    undefinedPort: "#ff3b3b",
  },
  categories: [...paper.copies, "#ffffff"],
  ramp: paper.ramp.toReversed(),
  diverging: paper.diverging,
  disc: "#ff8a6b",
  unclassed: ["#777777", "#222222"],
};
