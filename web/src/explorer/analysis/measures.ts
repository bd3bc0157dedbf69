import type { About, NodeMeasure } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { button, keyed } from "../controls/widgets";
import type { Actions, Guide } from "../guide";
import { wordsOf } from "../notes";

export const MEASURE_NAMES: Record<NodeMeasure, string> = {
  degree: "Degree",
  in_degree: "Links in",
  out_degree: "Links out",
  strength: "Strength",
  in_strength: "Strength in",
  out_strength: "Strength out",
  pagerank: "PageRank",
  eigenvector: "Eigenvector",
  betweenness: "Betweenness",
  closeness: "Closeness",
  core: "Core number",
  clustering: "Clustering",
  component: "Component",
  bridging: "Bridging countries",
};

export const MEASURES = Object.keys(MEASURE_NAMES) as NodeMeasure[];

/** Links in and out differ only in a directed network. */
export function measuresFor({ directed }: About): NodeMeasure[] {
  return MEASURES.filter((measure) => directed || !/^(in|out)_/.test(measure));
}

/** Says what the measures are of and which are estimates, wherever their values show. */
export function caveats({ about, analysis }: Guide, actions: Actions): HTMLElement[] {
  const { report, scope, presentation } = about;
  const notes = report.notes.filter(({ topic }) => topic?.kind === "estimate" || topic?.kind === "caveat");
  const isSampled = notes.some(
    ({ topic }) =>
      topic?.kind === "estimate" &&
      topic.measure !== "eigenvector" &&
      about.options.measure?.includes(topic.measure),
  );
  const lines = [...(scope ? [scope] : []), ...notes.map(({ text }) => wordsOf(text))];
  const exact = button("Compute exactly", () => actions.present({ exact: true }), "link");
  return [
    ...lines.map((line) => element("small", { className: "caveat" }, line)),
    ...(analysis && isSampled && !presentation.exact ? [keyed("exact", exact)] : []),
  ];
}
