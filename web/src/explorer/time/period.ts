// A period is some bars of the timeline, and a filter like any other.
import type { Presentation, Timeline } from "../../../generated/netatlas";

/** The first and the last bar. */
export type Span = readonly [first: number, last: number];

/** Without the bars of stray dates. */
export function regularSpan({ bins }: Timeline): Span {
  return [bins.findIndex(({ isRest }) => !isRest), bins.findLastIndex(({ isRest }) => !isRest)];
}

/** As a filter has it, or with another separator as people read it. */
export function textOf({ bins }: Timeline, [first, last]: Span, separator = ".."): string {
  return [...new Set([bins[first].bounds[0], bins[last].bounds[1]])].join(separator);
}

/** The filters with another period, or with none. A growing one has no start. */
export function withPeriod(
  now: Presentation,
  timeline: Timeline,
  span: Span | undefined,
  isGrowing: boolean,
): Presentation {
  const [name, isOfLinks] = timeline.sources[timeline.source];
  const key = isOfLinks ? "where_link" : "where";
  const own =
    span &&
    (isGrowing ? `${name} <= ${timeline.bins[span[1]].bounds[1]}` : `${name} = ${textOf(timeline, span)}`);
  return {
    [key]: [
      ...(now[key] ?? []).filter((filter) => !timeline.filters.includes(filter)),
      ...(own ? [own] : []),
    ],
  };
}

/** It stops at the ends, and keeps its length unless it grows. */
export function moved([first, last]: Span, steps: number, count: number, isGrowing: boolean): Span {
  const end = Math.min(Math.max(last + steps, isGrowing ? 0 : last - first), count - 1);
  return [isGrowing ? 0 : end - (last - first), end];
}
