// Amounts over time, as the timeline and the details show them.
import type { Timeline } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { figure } from "../controls/widgets";
import type { Guide } from "../guide";
import { regularSpan, type Span, textOf } from "./period";

/** Labels stand so many bars apart, which is a part of a year where bars are months. */
const STEPS_OF_MONTHS = [1, 2, 3, 4, 6, 12, 24, 48];
const STEPS = [1, 2, 5, 10, 20, 40];
/** In pixels. */
const LETTER = 7;
const GAP = 18;

/** A negative amount counts by its size. */
export function bars(timeline: Timeline, amounts: ArrayLike<number>): HTMLElement {
  const tallest = Math.max(...Array.from(amounts, Math.abs), Number.MIN_VALUE);
  const all = timeline.bins.map(({ isRest }, bin) => {
    const bar = element("i", { className: isRest ? "rest" : "" });
    bar.title = `${textOf(timeline, [bin, bin], " to ")}: ${figure(amounts[bin])}`;
    bar.style.height = amounts[bin] ? `max(1px, ${(100 * Math.abs(amounts[bin])) / tallest}%)` : "0";
    return bar;
  });
  return element("div", { className: "histogram" }, ...all);
}

/** Without a span, all are within it. */
export function light(bars: Element, span: Span | undefined): void {
  for (const [bin, bar] of [...bars.children].entries())
    bar.classList.toggle("within", !span || (span[0] <= bin && bin <= span[1]));
}

/** As many labels as fit, each at the start of its bar. */
export function axis(timeline: Timeline, width: number): HTMLElement {
  const [{ bins }, [first, last]] = [timeline, regularSpan(timeline)];
  const names = bins.map(({ bounds }) => bounds[0]);
  const room = LETTER * names[first].length + GAP;
  const steps = /^\d{4}-\d\d$/.test(names[first]) ? STEPS_OF_MONTHS : STEPS;
  const step = steps.find((step) => (step * width) / bins.length >= room) ?? bins.length;
  const round = names.findIndex(
    (name, bin) => bin >= first && /^\d{4}-01$|0$/.exec(name)?.[0].length === (steps === STEPS ? 1 : 7),
  );
  const fits = (bin: number) => ((bins.length - bin) * width) / bins.length >= room - GAP;
  const labels = names.flatMap((name, bin) => {
    if (bin < first || bin > last || (bin - Math.max(round, first)) % step !== 0 || !fits(bin)) return [];
    const label = element("small", {}, name);
    label.style.left = `${(100 * bin) / bins.length}%`;
    return label;
  });
  return element("div", { className: "scale", ariaHidden: "true" }, ...labels);
}

/** A subject's activity for its details, with the period picked out. `ofNodes` names what is counted where nodes have the times. */
export function trend({ about }: Guide, amounts: Float64Array | undefined, ofNodes: string): Node[] {
  const { timeline } = about;
  if (!timeline || !amounts?.some(Boolean)) return [];
  const [name, isOfLinks] = timeline.sources[timeline.source];
  const peak = amounts.reduce(
    (best, amount, bin) => (Math.abs(amount) > Math.abs(amounts[best]) ? bin : best),
    0,
  );
  const words = `Most in ${textOf(timeline, [peak, peak], " to ")}: ${figure(amounts[peak])}`;
  const chart = Object.assign(bars(timeline, amounts), {
    role: "img",
    ariaLabel: `Bars of ${timeline.width}`,
  });
  light(chart, timeline.span);
  const [first, last] = regularSpan(timeline);
  const ends = [timeline.bins[first].bounds[0], words, timeline.bins[last].bounds[1]];
  const counted = isOfLinks
    ? (about.report.roles.edge_weight ?? about.report.roles.distance)
      ? "Strength"
      : "Edges"
    : ofNodes;
  return [
    element("h3", {}, timeline.areDates ? `${counted} over time` : `${counted} by ${name}`),
    element(
      "div",
      { className: "trend" },
      chart,
      element("div", { className: "axis" }, ...ends.map((text) => element("small", {}, text))),
    ),
  ];
}
