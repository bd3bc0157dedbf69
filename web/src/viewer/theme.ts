import type { Rank } from "./levels";

/** Every colour on the map. */
export interface Theme {
  readonly sea: string;
  readonly shallows: string;
  /** The light on the water around land. */
  readonly glow: string;
  readonly border: string;
  /** One for each of the core's `PALETTE_SIZE` colours. The ribbon runs along the inside of the border. */
  readonly countries: readonly { readonly fill: string; readonly ribbon: string }[];
  readonly roads: Record<Rank, { readonly fill: string; readonly casing: string }>;
  readonly dot: { readonly fill: string; readonly casing: string };
  readonly labels: Record<Rank, string>;
  readonly halo: string;
}

export const PAPER: Theme = {
  sea: "#a9cfe3",
  shallows: "#c4e1ee",
  glow: "#e6f5f9",
  border: "#8a8694",
  countries: [
    { fill: "#f8efbe", ribbon: "#eedf94" },
    { fill: "#d3e8bf", ribbon: "#b8d99d" },
    { fill: "#f7d3d0", ribbon: "#efb7b4" },
    { fill: "#ddd3ee", ribbon: "#c7b8e2" },
    { fill: "#fbdcb7", ribbon: "#f5c691" },
    { fill: "#c3e6d8", ribbon: "#9fd5c0" },
    { fill: "#f3efe6", ribbon: "#e0d9c8" },
    { fill: "#f0d2e7", ribbon: "#e3b5d5" },
    { fill: "#e0cfb8", ribbon: "#cfb899" },
    { fill: "#d8dba6", ribbon: "#c4c883" },
  ],
  roads: {
    major: { fill: "#f4a55c", casing: "#b3672a" },
    middle: { fill: "#fff0ae", casing: "#b79b55" },
    minor: { fill: "#ffffff", casing: "#aba397" },
  },
  dot: { fill: "#ffffff", casing: "#7f776c" },
  labels: { major: "#1d1b19", middle: "#2f2b28", minor: "#47423d" },
  halo: "#fffdf7eb",
};
