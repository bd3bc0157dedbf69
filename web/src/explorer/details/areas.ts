import type { AreaName } from "../../../generated/netatlas";
import type { Actions, Guide } from "../guide";
import { button } from "../controls/widgets";
import { WORDINGS } from "../wording";

/** An edit makes a new `about`, and more detail of a site does not. */
const known = new WeakMap<Guide["about"], Promise<AreaName[]>>();

export function areasOf({ about, queries }: Guide): Promise<AreaName[]> {
  const areas = known.get(about) ?? queries.areas();
  known.set(about, areas);
  areas.catch(() => known.delete(about));
  return areas;
}

/** The area, and those around it up to its region. */
export function lineage(areas: readonly AreaName[], area: number | undefined): AreaName[] {
  return area === undefined ? [] : [areas[area], ...lineage(areas, areas[area].parent)];
}

export function kindOf({ parent }: AreaName, { scene }: Guide): string {
  return parent === undefined ? WORDINGS[scene.layout].region : "Province";
}

/** For a list of facts: what something lies in, from the outside in. Each leads to its description. */
export function whereFacts(around: readonly AreaName[], guide: Guide, actions: Actions) {
  return around.toReversed().map((area) => {
    const open = () => actions.go({ kind: "area", id: area.id }, { fly: true });
    return [kindOf(area, guide), button(area.label, open, "link")] as const;
  });
}

/** Those in whose names each word of the query starts a word, the largest first. Case and accents do not count. */
export function areasNamed(query: string, areas: readonly AreaName[]): AreaName[] {
  const wanted = wordsOf(query);
  const matches = ({ label }: AreaName) => {
    const words = wordsOf(label);
    return wanted.every((start) => words.some((word) => word.startsWith(start)));
  };
  return wanted.length > 0 ? areas.filter(matches).sort((a, b) => b.size - a.size) : [];
}

export function wordsOf(text: string): string[] {
  return (
    text
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}
