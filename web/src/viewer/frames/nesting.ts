import type { Nesting, Port } from "../../../generated/netatlas";
import type { Box, Places, Scene } from "../scene";

export type { Nesting };

/** The scene of a compound map. */
export type NestedScene = Scene & { readonly nesting: Nesting };

export function isNested(scene: Scene): scene is NestedScene {
  return scene.nesting !== undefined;
}

/** Whether the place is in a closed group. */
export function isFolded({ nesting }: Scene, place: number): boolean {
  return nesting !== undefined && nesting.members[place].frame === undefined;
}

/** The place, and then the groups around it. */
export function lineage({ members }: Nesting, place: number): number[] {
  const places = [];
  for (let at: number | undefined = place; at !== undefined; at = members[at].parent) places.push(at);
  return places;
}

/** The place itself, or the group that shows in its stead. */
export function standIn(nesting: Nesting, place: number): number {
  return lineage(nesting, place).find((at) => nesting.members[at].frame !== undefined) ?? place;
}

/** On the map. */
export function boxOf({ x, y, width, height }: Places, place: number): Box {
  const [across, down] = [width[place] / 2, height[place] / 2];
  return [x[place] - across, y[place] - down, x[place] + across, y[place] + down];
}

/** Remembers what follows from an object for as long as that lives. */
export function memoised<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}

export function portName({ label, id, output, undefined: isUndefined }: Port): string {
  const name = label || id || (output ? "Output" : "Input");
  return isUndefined ? `${name} (not defined)` : name;
}
