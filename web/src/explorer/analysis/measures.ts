import type { About, NodeMeasure } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { wordsOf } from "../notes";

export const MEASURE_NAMES: Record<NodeMeasure, string> = {
  degree: "Degree",
  in_degree: "Links in",
  out_degree: "Links out",
  strength: "Strength",
  pagerank: "PageRank",
  betweenness: "Betweenness",
  closeness: "Closeness",
  core: "Core number",
  clustering: "Clustering",
  bridging: "Bridging countries",
};

export const MEASURES = Object.keys(MEASURE_NAMES) as NodeMeasure[];

/** Links in and out differ only in a directed network. */
export function measuresFor({ directed }: About): NodeMeasure[] {
  return MEASURES.filter((measure) => directed || !measure.endsWith("_degree"));
}

/** Says which measures come from a sample, wherever their values show. */
export function estimates({ report }: About): HTMLElement[] {
  return report.notes
    .filter(({ topic }) => topic?.kind === "estimate")
    .map(({ text }) => element("small", { className: "estimate" }, wordsOf(text)));
}
