import { openMap, type Request } from "../engine/open";
import { downloadEngine } from "../engine/packed";
import { likeOf } from "./geography";
import type { Made, Order } from "./orders";

/** Carries an order out, in a worker of its own. */
export async function make(order: Order, { onPeek, ...watch }: Request): Promise<Made> {
  const { recipe, source, drawing, map: finished } = order;
  const files = await source.load();
  const options = recipe.options ?? source.options;
  const request = { ...watch, names: order.work?.names };
  const open = async () => {
    if (finished) return openMap(downloadEngine, [finished], { ...request, options: order.amendments });
    // A drawing is a map file, which has been read already.
    if (drawing)
      return openMap(downloadEngine, [drawing], {
        ...request,
        ...(options?.layout === "split" && { options, reset: true }),
      });
    const { reading, reset } = recipe;
    const like = order.like ?? (await likeOf(recipe, files, { ...watch, reading }));
    return openMap(downloadEngine, files, { ...request, reading, options, reset, like, onPeek });
  };
  const map = await open();
  const kept = await Promise.all(files.map(copyOf));
  return { map, order: { ...order, source: { ...source, load: () => kept } } };
}

const copies = new WeakSet<File>();

/** A file that has changed on disk can no longer be read, so it is copied once. */
async function copyOf(file: File): Promise<File> {
  const copy = copies.has(file) ? file : new File([await file.arrayBuffer()], file.name);
  copies.add(copy);
  return copy;
}
