import type { Classes } from "../../generated/netatlas";
import type { Summary } from "../explorer/guide";
import type { Scene } from "../viewer/scene";
import { type MapFile, placesIn } from "./map-file";
import { sceneOf } from "./scene";
import { typesOf } from "./types";

/** All that the explorer asks for before its user does anything. */
export interface Outset {
  readonly scene: Scene;
  readonly about: Summary;
  readonly types: Classes | undefined;
}

export function outsetOf(map: MapFile): Outset {
  const [scene, places] = [sceneOf(map), placesIn(map)];
  const { options, report, directed, hidden, splits = [] } = map;
  const nodes = [...places, ...(hidden?.nodes ?? [])];
  const about = {
    options: { ...options, pins: options.pins && new Map(Object.entries(options.pins)) },
    report,
    directed,
    hasUnimportant: places.some(({ unimportant }) => unimportant),
    nodeAttributes: [...new Set(nodes.flatMap(({ attributes = {} }) => Object.keys(attributes)))],
    canUndo: false,
    crossings: splits.flatMap(({ crossings }, index) => (index === 0 ? crossings : crossings[1])),
    splitsShown: splits.length,
  };
  const { type } = report.roles;
  if (type === undefined) return { scene, about, types: undefined };
  // Only the first copy of a node has its attributes.
  const firstCopies = places.filter((_, row) => scene.places.node[row] !== scene.places.node[row - 1]);
  const values = Array.from(scene.places.node, (node) => firstCopies[node].attributes?.[type]);
  return { scene, about, types: typesOf(values) };
}
