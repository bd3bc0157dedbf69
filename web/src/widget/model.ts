import type { Presentation, Via } from "../../generated/netatlas";
import type { ThemeName } from "../embed/embedded-map";

/** The traits of `Widget` in python/netatlas/widget.py, with nodes as their ids. */
export interface Traits {
  selection: string | null;
  route: [from: string, to: string] | null;
  via: Via;
  view: [x: number, y: number, scale: number] | null;
  theme: ThemeName;
  height: number;
  /** The style, the filters and the set. */
  _presentation: Presentation;
  /** The same for all widgets of one Python process. */
  _kernel: string;
  /** It goes up when the map gains values. */
  _revision: number;
  /** Of all regions and provinces, once the user has renamed any. */
  _names: string[];
  /** A PNG in base64. */
  _still: string;
}

export interface Request {
  readonly id: number;
  readonly part: "map" | "viewer" | "engine";
}

/** One of the messages that answer a request, each with a piece of the part. */
interface Answer extends Request {
  readonly pieces: number;
}

/** What we use of anywidget's model. It takes a view's listeners off when the view goes. */
export interface Model {
  get<Name extends keyof Traits>(name: Name): Traits[Name];
  set<Name extends keyof Traits>(name: Name, value: Traits[Name]): void;
  save_changes(): void;
  send(request: Request): void;
  on(event: `change:${keyof Traits}`, listener: () => void): void;
  on(event: "msg:custom", listener: (answer: Answer, buffers: DataView<ArrayBuffer>[]) => void): void;
}
