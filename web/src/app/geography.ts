// Keeps the geography from one map to the next, in the page and in another browser.
import type { Options, Scene } from "../../generated/netatlas";
import { downloadEngine } from "../engine/packed";
import { openMap, type OpenMap, type Request } from "../engine/open";
import type { Making } from "../engine/uploads";
import type { Recipe } from "./address";

/** A larger map cannot be drawn often enough to glide. */
const MOST_GLIDING = 20_000;

/** An open map as the file that the next one can be laid out like. */
export async function asEarlier({ service, scene }: OpenMap): Promise<File> {
  return new File([await service.save()], `${scene.name} (earlier).json`);
}

/** Whether an atlas keeps its geography under these options. */
export function keepsGeography(before: Options, after: Options): boolean {
  const isAtlas = ({ layout = "atlas" }: Options) => layout === "atlas";
  const isPlaced = ({ roles }: Options) => Boolean(roles?.x ?? roles?.y);
  // Whoever gives up their own positions wants others.
  return (
    isAtlas(before) &&
    isAtlas(after) &&
    (before.seed ?? 0) === (after.seed ?? 0) &&
    (!isPlaced(before) || isPlaced(after))
  );
}

/** What the map of an address is to be like: the map as it was first laid out. */
export async function likeOf(
  { start, reset }: Recipe,
  files: File[],
  request: Request,
): Promise<Making["like"]> {
  if (!start) return undefined;
  const making = { options: start.options, reset: start.options && reset };
  const first = await openMap(downloadEngine, files, { ...request, ...making });
  return { file: await asEarlier(first).finally(() => first.close()), isUpdate: false };
}

/** The scenes to show on the way from one map to another: the second, with its places where the first has them. */
export async function glideBetween(from: OpenMap, to: OpenMap): Promise<Scene[]> {
  if (to.scene.places.x.length > MOST_GLIDING) return [];
  // The user may have moved places since the first was opened.
  const [{ scene }, before, after] = await Promise.all([
    from.service.snapshot(),
    from.service.ids(),
    to.service.ids(),
  ]);
  const origins = new Map(before.map((id, place) => [id, place]));
  const { places } = to.scene;
  const [x, y] = (["x", "y"] as const).map((axis) =>
    places[axis].map((own, place) => scene.places[axis][origins.get(after[place]) ?? -1] ?? own),
  );
  return [{ ...to.scene, places: { ...places, x, y } }];
}
