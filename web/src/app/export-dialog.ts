import type { Contents, Format, Picture, Presentation } from "../../generated/netatlas";
import type { OpenMap } from "../engine/open";
import { checkbox, field, select, userText } from "../explorer/controls/widgets";
import type { Camera } from "../viewer/view/camera";
import { type Box, meets, overlap, type Scene } from "../viewer/scene";
import { element } from "../viewer/dom";
import { showDialog } from "./dialog";
import { errorInPageWords } from "./messages";

export interface Export {
  readonly format: Exclude<Format, "pdf"> | "html";
  readonly picture: Picture;
  readonly words?: Pick<Presentation, "title" | "credit">;
  readonly contents?: Contents;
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
const RATIOS = { "": "As it is", [16 / 9]: "16:9", [4 / 3]: "4:3", "1.0": "Square" };
/** The longest side of a canvas that all browsers allow. */
const WIDEST = 16384;

export async function askExport(
  { service, scene, about }: OpenMap,
  camera: Camera,
  presentation: Presentation,
  onAccept: (wanted: Export) => void,
): Promise<void> {
  const format = select(Object.entries(FORMATS), "html", offerWhatApplies);
  const area = select(Object.entries(AREAS), scene.layout === "atlas" ? "view" : "whole");
  const ratio = select(Object.entries(RATIOS), "");
  const labels = checkbox(true, () => {});
  const slideFields = [
    field("Shape", ratio),
    element("label", { className: "choice" }, labels, "Label the places"),
  ];
  const whole = checkbox(false, offerWhatApplies);
  const wholeField = element("label", { className: "choice" }, whole, "Everything, also what is not on show");
  const attributes = (await service.spareAttributes()).map((name) => ({
    name,
    box: checkbox(true, offerWhatApplies),
  }));
  const attributesField = element(
    "details",
    {},
    element("summary", {}, "Attributes"),
    ...attributes.map(({ name, box }) => element("label", { className: "choice" }, box, userText(name))),
  );
  const holdings = element("p", { className: "holdings", role: "status" });
  const [title, credit] = [presentation.title, presentation.credit].map((value = "") =>
    element("input", { type: "text", value, dir: "auto" }),
  );
  const wordFields = [field("Title", title), field("Source of the data", credit)];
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
    for (const own of slideFields) own.hidden = areaField.hidden;
    const isData = ["graphml", "gexf", "csv"].includes(format.value);
    const { where, where_link, set, gather } = presentation;
    const withholds = where ?? where_link ?? (isData ? (set ?? gather) : (about.earlier ?? scene.nesting));
    wholeField.hidden = format.value === "json" || !withholds;
    attributesField.hidden = format.value === "json" || !areaField.hidden || attributes.length === 0;
    for (const words of wordFields) words.hidden = isData || format.value === "geojson";
    widthField.hidden = width.disabled = format.value !== "png";
    service.holdings(format.value as Export["format"], presentation, contents()).then(
      (line) => (holdings.textContent = `It holds ${line}.`),
      (error: unknown) => (holdings.textContent = errorInPageWords(error)),
    );
  }

  const contents = (): Contents => ({
    whole: !wholeField.hidden && whole.checked,
    without: attributes.flatMap(({ name, box }) => (attributesField.hidden || box.checked ? [] : name)),
  });
  const picture = (): Picture => ({
    ...(area.value === "view" && { view: viewOf(scene, camera), scale: camera.scale }),
    ...(ratio.value && { ratio: Number(ratio.value) }),
    labels: labels.checked,
    ...(!width.disabled && { width: width.valueAsNumber }),
  });
  offerWhatApplies();
  showDialog({
    title: "Export",
    action: "Download",
    body: [
      field("Format", format),
      areaField,
      widthField,
      ...slideFields,
      ...wordFields,
      wholeField,
      attributesField,
      holdings,
    ],
    onAccept: () =>
      onAccept({
        format: format.value as Export["format"],
        picture: picture(),
        words: { title: title.value || undefined, credit: credit.value || undefined },
        contents: contents(),
      }),
  });
}

/** A figure or a poster ends at its canvas, however large the window around it. */
function viewOf({ layout, frame }: Scene, camera: Camera): Box {
  const view = camera.bounds();
  return layout === "atlas" || !meets(view, frame, -1) ? view : overlap(view, frame);
}
