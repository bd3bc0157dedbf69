import type { Layout, Options } from "../../generated/netatlas";
import { choice, type Control, type Kind, names, ratio, size, text, whole, within } from "./option-kinds";

/** An option, as the address and the options dialog have it. */
export interface Setting {
  /** Its name in the core and in the address. */
  readonly key: keyof Options;
  readonly name: string;
  textOf(options: Options): string | undefined;
  /** Sets the option from its text, or back to its default. */
  apply(text: string, options: Options): void;
  control(options: Options): Control;
}

function setting<Key extends keyof Options>(
  key: Key,
  name: string,
  kind: Kind<NonNullable<Options[Key]>>,
): Setting {
  const textOf = ({ [key]: value }: Options) => (value === undefined ? undefined : kind.format(value));
  return {
    key,
    name,
    textOf,
    apply(given, options) {
      const value = kind.parse(given);
      // The core takes a missing key for the default, but not a key without a value.
      if (value === undefined) Reflect.deleteProperty(options, key);
      else options[key] = value;
    },
    control: (options) => kind.control(textOf(options)),
  };
}

const RESOLUTION = setting("resolution", "Resolution", within(0.01, 100, "1; more for smaller countries"));
const SEED = setting("seed", "Seed", whole("0"));

/** What makes the network smaller, whatever its layout. */
export const RESHAPING: readonly Setting[] = [
  setting("project", "Only nodes of the type", text("All types")),
  setting("strongest", "Strongest links of a node", whole("All", 1)),
];

/** The layouts on offer, each with the options that it heeds. */
export const LAYOUTS: Record<Layout, { readonly name: string; readonly settings: readonly Setting[] }> = {
  atlas: {
    name: "Atlas",
    settings: [
      setting("levels", "Levels", whole("Automatic", 1, 255)),
      setting(
        "prefer",
        "Prefer",
        choice(
          ["balanced", "Related places near"],
          ["lengths", "True edge lengths"],
          ["compact", "A compact map"],
        ),
      ),
      setting("max_degree", "Most roads at a place", whole("24")),
      RESOLUTION,
      SEED,
    ],
  },
  districts: {
    name: "Districts",
    settings: [
      setting("aspect", "Shape (W:H)", ratio("4:3")),
      setting("corners", "Corners", choice(["round", "Round"], ["sharp", "Sharp"])),
      setting("duplicate_above", "Unimportant above degree", whole("Automatic; 0 for none")),
      setting("unimportant", "Also unimportant", names("Ids or labels, one to a line")),
      setting(
        "hide_unimportant",
        "Unimportant nodes",
        choice([false, "A copy for each edge"], [true, "Hidden"]),
      ),
      RESOLUTION,
      SEED,
    ],
  },
  labelled: {
    name: "Labelled",
    settings: [
      setting("canvas", "Canvas (WxH)", size("Automatic")),
      setting("clustered", "Clusters", choice([false, "None"], [true, "Kept together"])),
      setting(
        "blend",
        "Make room",
        choice(
          ["taubin", "Where it is short (Taubin)"],
          ["laplacian", "More widely (Laplacian)"],
          ["uniform", "Everywhere alike"],
        ),
      ),
      setting(
        "metric",
        "Shape of cells",
        choice(
          ["chebyshev", "Like labels (Chebyshev)"],
          ["euclidean", "Round (Euclidean)"],
          ["manhattan", "Diamonds (Manhattan)"],
        ),
      ),
      setting("unlabelled", "Without a label", names("Ids, one to a line")),
      RESOLUTION,
      SEED,
    ],
  },
  split: {
    name: "Split",
    settings: [
      setting("splits", "Most splits", whole("Automatic")),
      setting("resolve", "Share to resolve", within(0, 1, "0.5 of the crossings")),
      setting("split", "Split first", names("Ids or labels, one to a line")),
      setting("keep_whole", "Keep whole", names("Ids or labels, one to a line")),
      setting(
        "rule",
        "Place copies for",
        choice(["crossings", "Fewest crossings"], ["sight", "Most uncrossed edges"]),
      ),
      setting("relayout", "Afterwards", choice([false, "Move nothing else"], [true, "Lay out afresh"])),
      RESOLUTION,
      SEED,
    ],
  },
  // Which groups are open is part of the view, and has a bar of its own.
  compound: { name: "Compound", settings: [SEED] },
};

const LAYOUT_CHOICE = choice(
  ...Object.entries(LAYOUTS).map(([layout, { name }]): [Layout, string] => [layout as Layout, name]),
);

/** The address keeps the options of all layouts, so that switching back finds them again. */
export const SETTINGS: readonly Setting[] = [
  setting("layout", "Layout", LAYOUT_CHOICE),
  ...RESHAPING,
  ...new Set([SEED, ...Object.values(LAYOUTS).flatMap(({ settings }) => settings)]),
];
