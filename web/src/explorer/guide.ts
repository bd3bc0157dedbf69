import type {
  Atlas,
  Links,
  Listing,
  Mention,
  NodeMeasure,
  Presentation,
  Snapshot,
} from "../../generated/netatlas";
import type { DisplayList } from "../viewer/display/display-list";
import type { Drag } from "../viewer/input/dragging";
import type { Marks, Target, WiringTarget } from "../viewer/marks";
import type { Box } from "../viewer/scene";
import type { Styling } from "../viewer/look/styling";
import type { Theme } from "../viewer/look/theme";
import type { Opening } from "./opening";
import type { Subject } from "./state";
import type { TableState } from "./table/table-state";

export type { Snapshot };

/** Some methods of the engine's atlas, as the page calls them. A site answers a few by itself. */
type Asked<Method extends keyof Atlas> = {
  readonly [Name in Method]: Atlas[Name] extends (...values: infer Values) => infer Answer
    ? (...values: Values) => Promise<Answer>
    : never;
};

/** What the explorer asks about a map. Places are rows of its scene, and only a map with copies needs ties. */
export type Queries = Asked<"find" | "mention" | "search" | "place" | "link" | "route" | "areas" | "area"> &
  Partial<Asked<"tie">>;

export type Edits = Asked<"pin" | "rename" | "showSplits" | "undo">;

/** What measures, filters, sets and the table need. */
export interface Analysis {
  readonly queries: Asked<
    | "presentAtOnce"
    | "lackingMeasures"
    | "firstFilter"
    | "countHits"
    | "table"
    | "chosen"
    | "between"
    | "placeActivity"
    | "areaActivity"
  >;
  /** Within the presentation's filters. `report` gets the share that is done. */
  measure(
    wanted: NodeMeasure[],
    presentation: Presentation,
    signal: AbortSignal,
    report: (done: number) => void,
  ): Promise<void>;
  /** The set, or else the matches: a table as CSV, or without one the network as GraphML. */
  write(table: Listing | undefined, mapName: string): Promise<File>;
}

/** What stands behind a map. Without edits it can only be read. */
export interface Backend {
  readonly queries: Queries;
  readonly edits?: Edits;
  /** Without it, a presentation can only choose colours and hide their classes. */
  readonly analysis?: Analysis;
  readonly present: (presentation: Presentation) => Promise<Snapshot>;
  /** The choices for how many links an atlas draws, and the map after one. */
  readonly links: { readonly choices: readonly Links[]; show(links: Links): Promise<Snapshot> };
  /** `container` is the explorer's. */
  tools?(snapshot: Snapshot, actions: Actions, container: HTMLElement): readonly Tool[];
}

/** An open map, and who to ask about it. */
export interface Guide extends Snapshot, Omit<Backend, "tools"> {
  readonly tools: readonly Tool[];
}

/** Adds to the explorer for as long as one map is open. The explorer calls those hooks that it has. */
export interface Tool {
  readonly elements: readonly HTMLElement[];
  /** The map is new, or has changed. */
  show(guide: Guide): void;
  styling?(): Promise<Styling>;
  /** These two tell whether the tool took the event. */
  click?(target: Target | undefined, withShift: boolean, display: DisplayList): boolean;
  press?(event: KeyboardEvent, display: DisplayList): boolean;
  grab?(pixel: number[], target: Target | undefined, display: DisplayList): Drag | undefined;
  /** The place that is now at the centre of attention, or a wire of it. */
  mark?(place: number | undefined, wire?: number): void;
  /** More for the description of a place. */
  detailsOf?(place: number, guide: Guide): Details | Promise<Details>;
  legend?(theme: Theme): Node[];
  /** For a map with wires: what a click on some is about, its description, and all that carry the same. */
  subjectAt?(target: WiringTarget, guide: Guide): Promise<Subject | undefined>;
  describe?(subject: Subject, guide: Guide): Promise<Description | undefined>;
  follow?(wires: readonly number[]): Promise<readonly number[] | undefined>;
  /** For a map with groups: opens them as an address says, or so that some places show. */
  openGroups?(opening: Opening): Promise<Snapshot>;
  openWaysTo?(places: readonly number[]): Promise<Snapshot>;
}

export interface Details {
  readonly buttons?: readonly HTMLElement[];
  readonly facts?: readonly (readonly [name: string, value: Node])[];
  readonly lists?: readonly Node[];
}

/** The parts of the presentation to change, or a way to tell them from what it is by then. */
export type Change =
  Presentation | ((now: Presentation, guide: Guide) => Presentation | Promise<Presentation>);

/** What the parts of the explorer can ask of the whole. */
export interface Actions {
  /** Changes the subject, and with `fly` brings it into view. */
  go(subject: Subject | undefined, how?: { fly: boolean }): void;
  /** Flies to a place without changing the subject. */
  visit(place: number): void;
  /** Keeps a node's copies tied whatever is selected, or unties them. */
  toggleTie(id: string): void;
  isTied(id: string): boolean;
  hover(target: Target | undefined): void;
  /** Makes a change that can be undone, and announces it when it is `done`. */
  edit(change: () => Promise<Snapshot>, done: string): void;
  /** Opens or closes groups, as a step that Back undoes. The `pivot` stays where it is; without one, all comes into view. */
  regroup(change: (guide: Guide) => Promise<Snapshot>, done: string, pivot?: number): void;
  /** Changes the style, the filters or the set, as a step that Back undoes. */
  present(change: Change): void;
  /** Changes them in passing, and tells whether that was done. `settle` then makes one step of all such changes. */
  pass(change: Change): Promise<boolean>;
  settle(): void;
  /** Opens the table. */
  list(table: TableState): void;
  /** Makes a new set, and lists it. With `fly` it brings all of it into view. */
  choose(set: Change, how?: { fly: boolean }): void;
  /** Computes those that a presentation names, if it has to. It is false if the user has cancelled that. */
  measure(presentation: Presentation, guide: Guide): Promise<boolean>;
  /** A tool has another styling to give. */
  restyle(): void;
  /** Runs after all that is under way. */
  run(task: (guide: Guide) => Promise<void> | void): void;
  announce(message: string): void;
  fail(error: unknown): void;
}

/** A subject, as the panel and the map show it. */
export interface Description {
  readonly title: string;
  readonly body: readonly Node[];
  readonly marks: Marks;
  /** The node whose copies are tied while the description shows. */
  readonly tie?: Mention;
  /** The wire that it is about. */
  readonly wire?: number;
  /** The places that a flight to the subject shows. */
  readonly places: readonly number[];
  /** Or the part of the map that it shows. */
  readonly bounds?: Box;
  /** For screen readers. */
  readonly summary: string;
}
