/** What it takes to draw a place. */
export interface Spot {
  /** The same in all files of the site. */
  readonly number: number;
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly width: number;
  readonly height: number;
  readonly fontSize: number;
  readonly level: number;
  readonly reveal: number;
  /** The index of its type's class. */
  readonly type: number;
}

/** Of no level, no scale and no class, so that it never shows. */
export function bareSpot(number: number, x: number, y: number): Spot {
  return { number, x, y, text: "", width: 0, height: 0, fontSize: 0, level: 0, reveal: Infinity, type: 255 };
}

export function isBare({ level }: Spot): boolean {
  return level === 0;
}
