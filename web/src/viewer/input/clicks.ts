/** A longer pause than this ends a series of clicks, in milliseconds. */
export const CLICK_PAUSE = 300;
/** How far apart two clicks of a series may be, in pixels. A finger aims less well than a mouse. */
const REACH = { mouse: 6, finger: 30 };

/**
 * Tells single clicks from double ones. OpenLayers pairs any two clicks that come quickly, even on opposite sides of
 * the map, and takes the third of a series for a single click.
 */
export class Clicks {
  #last: { readonly pixel: number[]; readonly count: number } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `onSingle` is called a moment after a click that no other has followed. */
  constructor(private readonly onSingle: (pixel: number[]) => void) {}

  /** Tells whether this click completes a double one. */
  add(pixel: number[], byMouse: boolean): boolean {
    const [last, reach] = [this.#last, byMouse ? REACH.mouse : REACH.finger];
    const goesOn = last && Math.hypot(pixel[0] - last.pixel[0], pixel[1] - last.pixel[1]) <= reach;
    const count = goesOn ? last.count + 1 : 1;
    this.forget();
    this.#last = { pixel, count };
    this.#timer = setTimeout(() => {
      this.forget();
      if (count === 1) this.onSingle(pixel);
    }, CLICK_PAUSE);
    return count % 2 === 0;
  }

  forget(): void {
    clearTimeout(this.#timer);
    this.#last = undefined;
  }
}
