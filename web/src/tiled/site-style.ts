import type { Classes, Presentation } from "../../generated/netatlas";
import type { Scene } from "../viewer/scene";
import { STATES } from "../viewer/look/styling";
import type { Spot } from "./spot";

/** A text has a letter for each place by its number, which counts up from "0". */
export interface SiteStyle {
  readonly presentation: Presentation;
  readonly colours?: readonly [Classes, string];
  readonly sizes?: string;
}

/** The parts of a scene that give the places at hand their looks. */
export function styled(
  { types, sizes }: Scene,
  style: SiteStyle,
  spots: readonly (Spot | undefined)[],
): Pick<Scene, "types" | "colours" | "sizes" | "states"> {
  const column = (valueOf: (spot: Spot) => number) =>
    Uint8Array.from(spots, (spot) => (spot ? valueOf(spot) : 0));
  const spelt = (letters = "") => column(({ number }) => letters.charCodeAt(number) - "0".charCodeAt(0));
  const looks = {
    types: types && { ...types, ofPlace: column(({ type }) => type) },
    colours: style.colours && {
      ...style.colours[0],
      remark: style.colours[0].remark ?? undefined,
      ofPlace: spelt(style.colours[1]),
    },
    sizes: sizes && { ...sizes, ofPlace: spelt(style.sizes) },
  };
  const { where = [] } = style.presentation;
  const isHidden = (row: number) =>
    [looks.types, looks.colours].some(
      (classes) => classes && where.includes(classes.filters[classes.ofPlace[row]]),
    );
  const states =
    where.length > 0 ? Uint8Array.from(spots, (_, row) => (isHidden(row) ? STATES.filtered : 0)) : undefined;
  return { ...looks, states };
}
