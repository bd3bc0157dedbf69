import type { Placement } from "../viewer/scene";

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
  readonly placement?: Placement;
}

/** Of no level, no scale and no class, so that it never shows. */
export function bareSpot(number: number, x: number, y: number): Spot {
  return { number, x, y, text: "", width: 0, height: 0, fontSize: 0, level: 0, reveal: Infinity, type: 255 };
}

/** How much it tells: 0 for a bare one, 1 for a dot without a label, and 2 for all that there is. */
export function fullness({ level, reveal }: Spot): number {
  return Number(level > 0) + Number(reveal < Infinity);
}

/** Of two spots of one place. A dot is only roughly where its place is, and a bare spot exactly. */
export function fuller(one: Spot, other: Spot): Spot {
  const [less, more] = fullness(one) < fullness(other) ? [one, other] : [other, one];
  return fullness(less) === 0 && fullness(more) === 1 ? { ...more, x: less.x, y: less.y } : more;
}
