import type { Format } from "../../generated/netatlas";

const MEDIA_TYPES: Record<Format | "html", string> = {
  json: "application/json",
  html: "text/html",
  svg: "image/svg+xml",
  pdf: "application/pdf",
  png: "image/png",
  geojson: "application/geo+json",
  graphml: "application/graphml+xml",
  gexf: "application/gexf+xml",
  csv: "text/csv",
};

/** A file named after the map's: `trade.csv` gives `trade.map.svg`, and never its own name again. */
export function outputFile(contents: BlobPart, mapName: string, format: Format | "html", what = "map"): File {
  const name = `${mapName.replace(/\.\w+(\.gz)?$/, "")}.${what}.${format}`;
  return new File([contents], name, { type: MEDIA_TYPES[format] });
}
