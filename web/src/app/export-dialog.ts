import type { Format, Picture } from "../../generated/netatlas";
import { field, select } from "../explorer/widgets";
import type { Camera } from "../viewer/camera";
import { element } from "../viewer/dom";
import { showDialog } from "./dialog";

export interface Export {
  readonly format: Format | "html";
  readonly picture: Picture;
}

const FORMATS: Record<Export["format"], string> = {
  html: "Web page (HTML)",
  svg: "Drawing (SVG)",
  png: "Image (PNG)",
  geojson: "GeoJSON",
  graphml: "GraphML",
  gexf: "GEXF",
  csv: "Table of nodes (CSV)",
  json: "Map file (JSON)",
};
const AREAS = { whole: "The whole map", view: "The current view" };
/** The longest side of a canvas that all browsers allow. */
const WIDEST = 16384;

export function askExport(camera: Camera, onAccept: (wanted: Export) => void): void {
  const format = select(Object.entries(FORMATS), "html", offerWhatApplies);
  const area = select(Object.entries(AREAS), "whole");
  const width = element("input", {
    type: "number",
    min: "1",
    max: String(WIDEST),
    value: "3000",
    required: true,
  });
  const [areaField, widthField] = [field("Area", area), field("Width in pixels", width)];

  function offerWhatApplies(): void {
    areaField.hidden = format.value !== "svg" && format.value !== "png";
    widthField.hidden = width.disabled = format.value !== "png";
  }

  const picture = (): Picture => ({
    ...(area.value === "view" && { view: camera.bounds(), scale: camera.scale }),
    ...(!width.disabled && { width: width.valueAsNumber }),
  });
  offerWhatApplies();
  showDialog({
    title: "Export",
    action: "Download",
    body: [field("Format", format), areaField, widthField],
    onAccept: () => onAccept({ format: format.value as Export["format"], picture: picture() }),
  });
}
