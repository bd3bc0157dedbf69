// The types that users see. They must lead to no package but this one.
import type { Format as AnyFormat, Options, Presentation } from "../../generated/netatlas";

export type { Contents, Layout, Options, Picture, Presentation, ReadOptions } from "../../generated/netatlas";

export type Format = Exclude<AnyFormat, "png" | "pdf">;

export interface BuildOptions extends Options {
  /** The map file of an earlier atlas, whose geography, names, options and style to keep. */
  like?: File;
  /** Whether to start from the default options, and not from those of a map file or of `like`. */
  reset?: boolean;
  /** The style, the filters and the set. Each part that is given goes over that of a map file or of `like`. */
  presentation?: Presentation;
}
