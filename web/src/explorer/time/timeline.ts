import type { Timeline as Times } from "../../../generated/netatlas";
import { element, icon } from "../../viewer/dom";
import { button, CROSS, figure, iconButton, keyed, refill, select } from "../controls/widgets";
import type { Actions, Guide } from "../guide";
import { moved, regularSpan, type Span, textOf, withPeriod } from "./period";
import { Track } from "./track";

const PLAY = "M5 3l8 5-8 5z";
const PAUSE = "M5.5 3v10M10.5 3v10";
/** The least milliseconds from one step to the next. */
const SPEEDS = [
  ["1000", "Slow"],
  ["350", "Medium"],
  ["0", "Fast"],
] as const;
const MODES = [
  ["sliding", "Sliding"],
  ["growing", "Growing"],
] as const;

/** Under the map: a histogram of its time, on which the user picks a period, or plays one after another. */
export class Timeline {
  readonly button = iconButton("Timeline", "M2 13.5h12M3.5 11V8M6.5 11V5M9.5 11V2.5M12.5 11V6.5", () =>
    this.#toggle(!this.isOpen),
  );
  readonly #playButton = iconButton("Play", PLAY, () => (this.#playing ? this.pause() : void this.#play()));
  readonly #title = element("h2");
  readonly #unit = element("small");
  readonly #choices = element("div", { className: "controls" });
  readonly #mode = select(MODES, "sliding", () => this.#changeMode());
  readonly #speed = select(SPEEDS, "350");
  readonly #track = new Track({
    onMove: (span) => {
      this.pause();
      this.#isHeld = true;
      void this.#go(span);
    },
    onRelease: () => {
      this.#isHeld = false;
      this.#settle();
    },
  });
  readonly element = element("section", { className: "timeline card", ariaLabel: "Timeline", hidden: true });
  #times: Times | undefined;
  /** The window as the user has it. While it is `#catchingUp`, the map still shows another. */
  #span: Span | undefined;
  #catchingUp: Promise<boolean> | undefined;
  #playing: AbortController | undefined;
  #isHeld = false;
  /** The period has changed since the last step that Back undoes. */
  #isUnsettled = false;

  constructor(
    private readonly actions: Actions,
    private readonly onToggle: () => void,
  ) {
    [this.#mode.ariaLabel, this.#speed.ariaLabel, this.button.hidden] = ["Kind of period", "Speed", true];
    const close = iconButton("Close the timeline", CROSS, () => this.#toggle(false));
    const names = element("div", { className: "names" }, this.#title, this.#unit);
    this.element.append(
      element("header", {}, this.#playButton, names, this.#choices, this.#mode, this.#speed, close),
      this.#track.element,
    );
    this.#track.element.addEventListener("keydown", (event) => {
      if (event.key !== " ") return;
      event.preventDefault();
      this.#playButton.click();
    });
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  get #isGrowing(): boolean {
    return this.#mode.value === "growing";
  }

  show(guide: Guide, isOpen = this.isOpen): void {
    const times = (this.#times = guide.analysis && guide.about.timeline);
    [this.button.hidden, this.element.hidden] = [!times, !times || !isOpen];
    this.button.ariaExpanded = String(this.isOpen);
    if (!times || !isOpen) {
      this.pause();
      return;
    }
    if (!this.#catchingUp) this.#span = times.span;
    if (!this.#catchingUp && times.span) this.#mode.value = times.isGrowing ? "growing" : "sliding";
    const [name, isOfLinks] = times.sources[times.source];
    const most = Math.max(...times.bins.map(({ count }) => count));
    const each = times.areDates ? times.width.replace(/^\d/, "in $&") : "a bar";
    this.#unit.textContent = `${name}: up to ${figure(most)} ${each}`;
    this.#unit.title = `The bars count ${isOfLinks ? "edges" : "places"}`;
    const choices = [...this.#sourceMenu(times), ...this.#comparison(guide, times), this.#allTime(times)];
    // A button that is replaced while it is pressed gets no click, and steps come fast.
    const isSame = choices.every((choice, index) => choice.isEqualNode(this.#choices.children.item(index)));
    if (!isSame) refill(this.#choices, choices);
    this.#showWindow();
  }

  pause(): void {
    this.#playing?.abort();
    this.#setPlaying(undefined);
  }

  #toggle(isOpen: boolean): void {
    this.actions.run((guide) => {
      if (!isOpen && this.element.matches(":focus-within")) this.button.focus();
      this.show(guide, isOpen);
      if (isOpen) this.#track.element.querySelector<HTMLElement>(".window")?.focus({ focusVisible: false });
      this.onToggle();
    });
  }

  #showWindow(): void {
    if (!this.#times) return;
    const [times, span] = [this.#times, this.#span];
    const isOfBars = this.#catchingUp !== undefined || times.filters.join() === this.#filterOf(times);
    const own =
      span && (this.#isGrowing ? `Until ${times.bins[span[1]].bounds[1]}` : textOf(times, span, " to "));
    // A filter that was typed may end within a bar.
    this.#title.textContent = own ? (isOfBars ? own : times.filters.join(" and ")) : "All time";
    this.#track.show(times, span, this.#isGrowing);
  }

  #filterOf(times: Times): string {
    return Object.values(withPeriod({}, times, this.#span, this.#isGrowing)).join();
  }

  /** The map skips the windows that it has no time for. It is false if the map could not follow. */
  #go(span: Span | undefined): Promise<boolean> {
    this.#span = span;
    const catchUp = async () => {
      let [asked, isDone] = ["", true];
      for (
        let wanted;
        isDone && asked !== (wanted = JSON.stringify([this.#span, this.#isGrowing]));
        asked = wanted
      ) {
        const [span, isGrowing, before] = [this.#span, this.#isGrowing, this.#times];
        if (before?.filters.join() === (before && this.#filterOf(before))) continue;
        isDone = await this.actions.pass((now, { about }) =>
          about.timeline ? withPeriod(now, about.timeline, span, isGrowing) : {},
        );
        this.#isUnsettled ||= isDone;
      }
      return isDone;
    };
    this.#catchingUp ??= catchUp().finally(() => {
      [this.#catchingUp, this.#span] = [undefined, this.#times?.span];
      this.#showWindow();
      this.#settle();
    });
    this.#showWindow();
    return this.#catchingUp;
  }

  #settle(): void {
    if (!this.#isUnsettled || this.#isHeld || this.#playing || this.#catchingUp) return;
    this.#isUnsettled = false;
    this.actions.settle();
  }

  /** From the period on, or from the start if that is at the end. */
  async #play(): Promise<void> {
    if (!this.#times) return;
    const playing = new AbortController();
    const [[first, last], { length: count }] = [regularSpan(this.#times), this.#times.bins];
    const now = this.#span ?? [last, last];
    const next = (span: Span) => moved(span, 1, count, this.#isGrowing);
    const length = this.#isGrowing ? 0 : Math.min(now[1] - now[0], last - first);
    this.#setPlaying(playing);
    for (
      let span = now[1] < last ? next(now) : moved([first, first + length], 0, count, this.#isGrowing);
      ;
      span = next(span)
    ) {
      const wait = Number(this.#speed.value);
      const due = wait > 0 ? new Promise((resolve) => setTimeout(resolve, wait)) : undefined;
      if (!(await this.#go(span)) || span[1] >= last) break;
      await due;
      if (playing.signal.aborted) break;
    }
    if (this.#playing === playing) this.pause();
    this.#settle();
  }

  #setPlaying(playing: AbortController | undefined): void {
    if (playing === this.#playing) return;
    this.#playing = playing;
    this.#playButton.ariaLabel = this.#playButton.title = playing ? "Pause" : "Play";
    this.#playButton.replaceChildren(icon(playing ? PAUSE : PLAY));
  }

  #changeMode(): void {
    const last = this.#span?.[1];
    this.pause();
    void this.#go(last === undefined ? undefined : [this.#isGrowing ? 0 : last, last]);
  }

  #allTime({ span }: Times): HTMLElement {
    const all = button("All time", () => {
      this.pause();
      this.#playButton.focus();
      void this.#go(undefined);
    });
    return keyed("all", Object.assign(all, { disabled: !span }));
  }

  /** The period becomes the baseline, from which any other then shows its growth. */
  #comparison({ about: { growth, presentation } }: Guide, times: Times): HTMLElement[] {
    if (!growth) return [];
    const isOn = presentation.baseline !== undefined;
    const toggle = button("Compare", () =>
      this.actions.present(({ shade_by }) =>
        isOn || !this.#span
          ? { baseline: undefined, shade_by: shade_by === growth ? undefined : shade_by }
          : { baseline: textOf(times, this.#span), shade_by: growth },
      ),
    );
    const title = "Keep this period as the baseline, and shade the land by its growth from there";
    return [
      keyed(
        "compare",
        Object.assign(toggle, { title, ariaPressed: String(isOn), disabled: !isOn && !times.span }),
      ),
    ];
  }

  #sourceMenu(times: Times): HTMLElement[] {
    const { sources, source } = times;
    const choose = (chosen: string) =>
      this.actions.present(async (now, { about, analysis }) => {
        const [name, isOfLinks] = sources[Number(chosen)];
        const without = { ...now, ...(about.timeline && withPeriod(now, about.timeline, undefined, false)) };
        const key = isOfLinks ? "where_link" : "where";
        const whole = await analysis?.queries.firstFilter(name, isOfLinks);
        return { ...without, [key]: [...(without[key] ?? []), whole], baseline: undefined };
      });
    const options = sources.map(
      ([name, isOfLinks], index) => [String(index), `${name} of ${isOfLinks ? "edges" : "nodes"}`] as const,
    );
    const menu = Object.assign(select(options, String(source), choose), {
      ariaLabel: "Time",
      name: `time-${source}`,
    });
    return sources.length > 1 ? [keyed("source", menu)] : [];
  }
}
