import type { Format, Picture, Presentation } from "../../generated/netatlas";
import { field, select } from "../explorer/controls/widgets";
import type { Camera } from "../viewer/view/camera";
import { element } from "../viewer/dom";
import { showDialog } from "./dialog";

export interface Export {
  readonly format: Format | "html";
  readonly picture: Picture;
  readonly words?: Pick<Presentation, "title" | "credit">;
  /** Whether it has all nodes, whatever the filters and the set. */
  readonly isOfAll?: boolean;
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
const AREAS = { view: "The current view", whole: "The whole map" };
/** The longest side of a canvas that all browsers allow. */
const WIDEST = 16384;

export function askExport(
  camera: Camera,
  presentation: Presentation,
  onAccept: (wanted: Export) => void,
): void {
  const format = select(Object.entries(FORMATS), "html", offerWhatApplies);
  const area = select(Object.entries(AREAS), "view");
  const hasSet = Boolean(presentation.set ?? presentation.gather);
  const isChosen = hasSet || Boolean(presentation.where ?? presentation.where_link);
  const nodes = select(
    [
      ["chosen", hasSet ? "The set" : "The matches"],
      ["all", "All"],
    ],
    "chosen",
  );
  const [title, credit] = [presentation.title, presentation.credit].map((value = "") =>
    element("input", { type: "text", value, dir: "auto" }),
  );
  const wordFields = [field("Title", title), field("Source of the data", credit)];
  const nodesField = field("Nodes", nodes);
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
    const isData = ["graphml", "gexf", "csv"].includes(format.value);
    nodesField.hidden = !isData || !isChosen;
    for (const words of wordFields) words.hidden = isData || format.value === "geojson";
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
    body: [field("Format", format), areaField, widthField, nodesField, ...wordFields],
    onAccept: () =>
      onAccept({
        format: format.value as Export["format"],
        picture: picture(),
        words: { title: title.value || undefined, credit: credit.value || undefined },
        isOfAll: !nodesField.hidden && nodes.value === "all",
      }),
  });
}
