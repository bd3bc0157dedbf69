import { fuller, type Spot } from "./spot";

/** Gives the places at hand rows in a scene. A place keeps its row for as long as it stays at hand. */
export class Rows {
  #spots: (Spot | undefined)[] = [];
  #rows = new Map<number, number>();

  /** Some rows may be vacant, but there are never more than the map has places. */
  get spots(): readonly (Spot | undefined)[] {
    return this.#spots;
  }

  /** The row of the place with this number, or -1. */
  of(number: number): number {
    return this.#rows.get(number) ?? -1;
  }

  /** Drops all other places. Of several spots of one place, the fullest stays. */
  keep(groups: readonly (readonly Spot[])[]): void {
    const [spots, rows] = [this.#spots.map((): Spot | undefined => undefined), new Map<number, number>()];
    const put = (spot: Spot, row: number) => {
      const known = spots[row];
      spots[row] = known ? fuller(known, spot) : spot;
      rows.set(spot.number, row);
    };
    const newcomers: Spot[] = [];
    for (const group of groups) {
      for (const spot of group) {
        const row = this.#rows.get(spot.number);
        if (row === undefined) newcomers.push(spot);
        else put(spot, row);
      }
    }
    let vacant = 0;
    for (const spot of newcomers) {
      while (spots[vacant]) vacant++;
      put(spot, rows.get(spot.number) ?? vacant);
    }
    spots.length = spots.findLastIndex(Boolean) + 1;
    [this.#spots, this.#rows] = [spots, rows];
  }
}
