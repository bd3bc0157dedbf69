import type { Options } from "../../generated/netatlas";
import type { OpenMap } from "../engine/open";
import { ROLES } from "./roles";

/**
 * The labelled figure to go on from, as a map file, so that the user's edits outlast splitting it, splitting
 * it otherwise, and switching back. `kept` is the one that the map on show came from.
 */
export async function drawingFor(
  wanted: Options,
  { scene, service }: OpenMap,
  kept?: File,
): Promise<File | undefined> {
  if (scene.layout === "labelled" && wanted.layout === "split")
    return new File([await service.save()], scene.name);
  if (scene.layout !== "split" || (wanted.layout !== "split" && wanted.layout !== "labelled"))
    return undefined;
  const { seed, roles } = (await service.about()).options;
  const isSameStart =
    (seed ?? 0) === (wanted.seed ?? 0) && ROLES.every((role) => roles?.[role] === wanted.roles?.[role]);
  return isSameStart ? kept : undefined;
}
