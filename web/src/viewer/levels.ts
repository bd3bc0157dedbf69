import type { Scene } from "./scene";

/** How many doublings of scale a level takes to fade in, ending at its reveal. */
const FADE = 0.35;

/** A level whose roads show at some scale. */
export interface ShownLevel {
  /** 1 is the top. */
  readonly level: number;
  readonly opacity: number;
}

/** From the bottom level up, which is the order to paint in. The top level always shows. */
export function levelsShown({ levelReveals }: Pick<Scene, "levelReveals">, scale: number): ShownLevel[] {
  return levelReveals
    .map((reveal, index) => {
      const doublingsToGo = index === 0 ? 0 : Math.max(Math.log2(reveal / scale), 0);
      return { level: index + 1, opacity: 1 - doublingsToGo / FADE };
    })
    .filter(({ opacity }) => opacity > 0)
    .reverse();
}

export type Rank = "major" | "middle" | "minor";

/** Sorts any number of levels into the three ranks that a theme styles. */
export function rankOf(level: number, levelCount: number): Rank {
  if (level === 1) return "major";
  return level <= Math.ceil(levelCount * 0.35) ? "middle" : "minor";
}
