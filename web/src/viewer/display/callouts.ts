import type { Camera } from "../view/camera";
import { type Label, labelAt, wholeLabelAt } from "./labels-due";
import type { Marks } from "../marks";
import { type Box, meets, type Places } from "../scene";

/** The label of a marked place. It shows whatever the zoom, beside its place if need be. */
export interface Callout extends Label {
  readonly isChief: boolean;
}

/** In pixels. */
const STEP = 14;
const AIR = 4;
/** Offsets from a place, the nearest first. Labels are wide, so they gain most by going up or down. */
const OFFSETS = Array.from({ length: 13 * 29 }, (_, index) => {
  return [((index % 13) - 6) * 2 * STEP, (Math.floor(index / 13) - 14) * STEP];
}).sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
/** More cannot be read on one screen, and would make a frame slow. */
const MOST_CALLOUTS = 150;
/** The labels of so many of the strongest neighbours step aside until they cover nothing. */
const FIRST_NEIGHBOURS = 8;
/** To cover nothing, a label steps no further aside than this, or it might end up under a panel. */
const DETOURS = OFFSETS.filter(([x, y]) => Math.abs(x) <= 2 * STEP && Math.abs(y) <= 4 * STEP);
const NEARBY = OFFSETS.filter(([x, y]) => Math.hypot(x, y) <= 9 * STEP);

/** `due` are the labels that show anyway, and `names` those of areas. A neighbour's callout covers none of them. */
export function callouts(
  marks: Marks,
  places: Places,
  camera: Camera,
  due: readonly Label[],
  names: readonly { box: Box }[],
): Callout[] {
  const screen: Box = [0, 0, camera.width, camera.height];
  const insistent = new Set([...marks.chief, ...marks.stops]);
  const marked = [...new Set([...insistent, ...marks.neighbours])];
  if (marked.length === 0) return [];
  const [showing, placed] = [new Map(due.map(({ place, text }) => [place, text])), new Array<Callout>()];
  const first = marks.neighbours.slice(0, FIRST_NEIGHBOURS);
  const onScreen = marked
    .map((place) => (marks.chief.includes(place) ? wholeLabelAt : labelAt)(places, place, camera))
    .filter(({ box }) => meets(box, screen));
  for (const label of onScreen.slice(0, MOST_CALLOUTS)) {
    const [left, top, right, bottom] = label.box;
    const isFree = (box: Box, air = AIR) => !placed.some((other) => meets(other.box, box, air));
    const isHarmless = (box: Box) =>
      isFree(box) &&
      !due.some((other) => other.place !== label.place && meets(other.box, box, AIR)) &&
      !names.some((name) => meets(name.box, box, AIR));
    const moved = ([x, y]: number[]): Box => [left + x, top + y, right + x, bottom + y];
    const findSpot = () => {
      if (showing.get(label.place) === label.text && isFree(label.box, -1e-6)) return label.box;
      if (!insistent.has(label.place))
        return first.includes(label.place)
          ? NEARBY.map(moved).find(isHarmless)
          : [label.box].find(isHarmless);
      return DETOURS.map(moved).find(isHarmless) ?? OFFSETS.map(moved).find((box) => isFree(box));
    };
    const box = findSpot();
    if (box) placed.push({ ...label, box, isChief: marks.chief.includes(label.place) });
  }
  return placed;
}

/** From one camera's screen to another's, as far from its place as it was. */
export function carried(callout: Callout, { x, y }: Places, from: Camera, to: Camera): Callout {
  const { place, box } = callout;
  const [dx, dy] = [
    to.screenX(x[place]) - from.screenX(x[place]),
    to.screenY(y[place]) - from.screenY(y[place]),
  ];
  return { ...callout, box: [box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy] };
}
