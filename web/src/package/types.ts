import type { Format as AnyFormat } from "../../generated/netatlas";

export type { Contents, Layout, Options, Picture, Presentation, ReadOptions } from "../../generated/netatlas";

export type Format = Exclude<AnyFormat, "png" | "pdf">;
