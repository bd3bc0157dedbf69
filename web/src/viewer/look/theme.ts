import paper from "../../../../crates/netatlas-draw/assets/paper.json";
import type { Flow, MarkedLine } from "../marks";

type Rank = "major" | "middle" | "minor";

interface CountryColours {
  readonly fill: string;
  /** Runs along the inside of the border. */
  readonly ribbon: string;
  /** For its name, and those of its provinces. */
  readonly ink: string;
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
  /** The links that are not roads: ferries, lanes and stubs. */
  readonly corridor: string;
  /** One for each of the core's `PALETTE_SIZE` colours. */
  readonly countries: readonly CountryColours[];
  readonly blankCountry: CountryColours;
  readonly roads: Record<Rank, { readonly fill: string; readonly casing: string }>;
  readonly dot: { readonly fill: string; readonly casing: string };
  readonly labels: Record<Rank, string>;
  readonly halo: string;
  /** The names of districts and clusters. */
  readonly banner: string;
  /** Behind a marked label, and behind the one under the pointer. */
  readonly plate: string;
  readonly hover: string;
  readonly lines: Record<(MarkedLine | Flow)["tone"], string>;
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
  poster: { ...paper.poster, cell: "#e08a3c" },
};

export const NIGHT: Theme = {
  sea: "#0b1520",
  shallows: "#111f2e",
  glow: "#18293a",
  border: "#7d8594",
  corridor: "#7fb0e6",
  countries: [
    { fill: "#283749", ribbon: "#2f4055", ink: "#a9c7ee" },
    { fill: "#1b3d32", ribbon: "#1f483a", ink: "#91d5bc" },
    { fill: "#492729", ribbon: "#562d31", ink: "#f8adb1" },
    { fill: "#32294d", ribbon: "#3c305b", ink: "#c7b9f9" },
    { fill: "#2d4449", ribbon: "#334e54", ink: "#9eced7" },
    { fill: "#112c2d", ribbon: "#153636", ink: "#9ad0d1" },
    { fill: "#404040", ribbon: "#494949", ink: "#c4c4c4" },
    { fill: "#593c5a", ribbon: "#654366", ink: "#e3b0e4" },
    { fill: "#2f1c35", ribbon: "#3a2340", ink: "#dcb3e8" },
    { fill: "#394c3a", ribbon: "#405742", ink: "#a9d0ac" },
  ],
  blankCountry: { fill: "#23272e", ribbon: "#2b3038", ink: "#b4b9c2" },
  roads: {
    major: { fill: "#d9a566", casing: "#1a1610" },
    middle: { fill: "#9d9a8c", casing: "#1b1d20" },
    minor: { fill: "#7c828c", casing: "#1c1f24" },
  },
  dot: { fill: "#e4e2dd", casing: "#15171a" },
  labels: { major: "#ffffff", middle: "#f0eeea", minor: "#dcd9d4" },
  halo: "#10141ac0",
  banner: "#d5d3ea",
  plate: "#16191e",
  hover: "#24395a",
  lines: { route: "#8fc1ff", alternative: "#7489a8", link: "#8fc1ff", sent: "#8fc1ff", received: "#ffab70" },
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
