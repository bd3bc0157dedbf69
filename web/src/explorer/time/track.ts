import type { Timeline } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { axis, bars, light } from "./bars";
import { moved, regularSpan, type Span, textOf } from "./period";

export interface TrackListener {
  onMove(span: Span): void;
  /** A drag has ended, or a key was released. */
  onRelease(): void;
}

/** The timeline's histogram, with a window that the pointer and the keys move and resize. */
export class Track {
  readonly #window = slider("Period", "window");
  readonly #ends = [slider("Start of the period", "end"), slider("End of the period", "end")];
  readonly #baseline = element("div", { className: "baseline", title: "The baseline", hidden: true });
  readonly #chart = element("div");
  readonly element = element(
    "div",
    { className: "track" },
    this.#chart,
    this.#baseline,
    this.#window,
    ...this.#ends,
  );
  #timeline: Timeline | undefined;
  #span: Span | undefined;
  #isGrowing = false;
  /** What the bars and their labels were made of. */
  #drawn = "";

  constructor(private readonly listener: TrackListener) {
    this.element.onpointerdown = (event) => this.#drag(event);
    this.element.onkeydown = (event) => this.#press(event);
    this.element.onkeyup = () => listener.onRelease();
    new ResizeObserver(
      () => this.#timeline && this.show(this.#timeline, this.#span, this.#isGrowing),
    ).observe(this.element);
  }

  show(timeline: Timeline, span: Span | undefined, isGrowing: boolean): void {
    [this.#timeline, this.#span, this.#isGrowing] = [timeline, span, isGrowing];
    const { bins, baseline } = timeline;
    const drawn = JSON.stringify([bins, this.element.clientWidth]);
    if (drawn !== this.#drawn)
      this.#chart.replaceChildren(
        bars(
          timeline,
          bins.map(({ count }) => count),
        ),
        axis(timeline, this.element.clientWidth),
      );
    this.#drawn = drawn;
    light(this.#chart.children[0], span);
    const share = (bars: number) => `${(100 * bars) / bins.length}%`;
    const cover = ({ style }: HTMLElement, [first, last]: Span) =>
      Object.assign(style, { left: share(first), width: share(last + 1 - first) });
    const shown = span ?? [0, bins.length - 1];
    cover(this.#window, shown);
    cover(this.#baseline, baseline ?? shown);
    this.#baseline.hidden = !baseline;
    this.#ends[0].hidden = isGrowing;
    this.element.classList.toggle("whole", !span);
    const tell = (slider: HTMLElement, bin: number, ariaValueText: string) =>
      Object.assign(slider, {
        ariaValueMax: String(bins.length - 1),
        ariaValueNow: String(bin),
        ariaValueText,
      });
    tell(this.#window, shown[1], span ? textOf(timeline, span, " to ") : "All time");
    for (const [side, end] of this.#ends.entries()) {
      end.style.left = share(shown[side] + side);
      tell(end, shown[side], bins[shown[side]].bounds[side]);
    }
  }

  /** It moves the window or one of its ends, and from anywhere else draws a new one. */
  #drag(start: PointerEvent): void {
    const [count, before] = [this.#timeline?.bins.length ?? 0, this.#span];
    if (start.button !== 0 || count === 0) return;
    const { left, width } = this.element.getBoundingClientRect();
    const binAt = ({ clientX }: PointerEvent) =>
      Math.min(Math.max(Math.floor((count * (clientX - left)) / width), 0), count - 1);
    const side = this.#ends.findIndex((end) => end === start.target);
    const isMoving = before && start.target === this.#window && !this.#isGrowing;
    const anchor = side < 0 ? binAt(start) : (before ?? [0, count - 1])[1 - side];
    const follow = (event: PointerEvent) => {
      const bin = binAt(event);
      if (isMoving) this.listener.onMove(moved(before, bin - anchor, count, false));
      else this.listener.onMove(this.#isGrowing ? [0, bin] : [Math.min(anchor, bin), Math.max(anchor, bin)]);
    };
    start.preventDefault();
    (side < 0 ? this.#window : this.#ends[side]).focus({ focusVisible: false });
    this.element.setPointerCapture(start.pointerId);
    this.element.onpointermove = follow;
    this.element.onlostpointercapture = () => {
      this.element.onpointermove = null;
      this.listener.onRelease();
    };
    if (side < 0) follow(start);
  }

  #press(event: KeyboardEvent): void {
    if (!this.#timeline) return;
    const [{ length: count }, [start]] = [this.#timeline.bins, regularSpan(this.#timeline)];
    const span = this.#span ?? [0, count - 1];
    const page = this.#isGrowing ? 1 : span[1] + 1 - span[0];
    const steps = {
      ArrowLeft: -1,
      ArrowDown: -1,
      ArrowRight: 1,
      ArrowUp: 1,
      PageDown: -page,
      PageUp: page,
      Home: -count,
      End: count,
    }[event.key];
    if (steps === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const side = this.#ends.findIndex((end) => end === event.target);
    if (side === 0) this.listener.onMove([Math.min(Math.max(span[0] + steps, 0), span[1]), span[1]]);
    else if (side === 1)
      this.listener.onMove([span[0], Math.min(Math.max(span[1] + steps, span[0]), count - 1)]);
    else if (this.#span) this.listener.onMove(moved(span, steps, count, this.#isGrowing));
    else this.listener.onMove(moved([start, start], steps > 1 ? count : 0, count, this.#isGrowing));
  }
}

function slider(ariaLabel: string, className: string): HTMLElement {
  return element("div", { role: "slider", tabIndex: 0, ariaValueMin: "0", ariaLabel, className });
}
