import type { Presentation } from "../../generated/netatlas";
import type { OpenMap } from "../engine/open";
import { outputFile } from "../engine/outputs";
import { download } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { embed } from "./embedded-file";
import type { Export } from "./export-dialog";

/** Gives a fresh copy of the one-file app, to put a map in. */
export type Template = () => Document | Promise<Document>;

export async function exportMap(
  { scene, service }: OpenMap,
  { format, picture, contents = {} }: Export,
  presentation: Presentation,
  template: Template,
): Promise<void> {
  const written = async () => {
    if (format === "html") return pageWith(await service.page(presentation, contents), await template());
    return format === "png"
      ? rasterise(await service.write("svg", picture, presentation, contents))
      : service.write(format, picture, presentation, contents);
  };
  download(outputFile(await written(), scene.name, format));
}

async function pageWith(map: Blob, page: Document): Promise<string> {
  await embed(map, page);
  // eslint-disable-next-line no-restricted-properties -- It is read, not set.
  return `<!doctype html>\n${page.documentElement.outerHTML}`;
}

async function rasterise(svg: Blob): Promise<Blob> {
  const image = element("img", { src: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { naturalWidth: width, naturalHeight: height } = image;
  try {
    const canvas = new OffscreenCanvas(width, height);
    canvas.getContext("2d")?.drawImage(image, 0, 0);
    return await canvas.convertToBlob();
  } catch (cause) {
    throw new Error(`This browser cannot make an image of ${width} × ${height} pixels. Try a smaller one.`, {
      cause,
    });
  }
}
