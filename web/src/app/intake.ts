// Finds out what the user means by some files: a new network, or more about the one on show.
import type { Preview } from "../../generated/netatlas";
import { previewOf } from "../engine/open";
import { askChoice } from "./dialog";
import { downloadEngine } from "../engine/packed";
import { type Made, type Order, withNodeTable } from "./orders";
import { filesSource } from "./source";

/** The order to go on with, and whether its files must first be shown to the user. There is none if they cancel. */
export async function clarified(
  order: Order,
  files: File[],
  shown: Made | undefined,
): Promise<[order: Order, isUnclear: boolean] | undefined> {
  const table = await previewOf(downloadEngine, files);
  const isUnclear = Boolean(table?.readings.length);
  // A sample is not what the user's table is about.
  const isOwn = shown?.order.recipe.local ?? shown?.order.recipe.urls;
  if (!shown || !isOwn || files.length > 1) return [order, isUnclear];
  const [[file], own, { name }] = [files, await shown.order.source.load(), shown.map.scene];
  const isOfNodes = hasNodesAlone(table);
  const both = (pair: File[]) => {
    const recipe = {
      local: pair.map(({ name }) => name),
      reading: isOfNodes ? shown.order.recipe.reading : undefined,
    };
    return { ...order, recipe, source: filesSource(pair) };
  };
  // Newer attributes make a newer edition of the same edges.
  if (order.like)
    return [isOfNodes ? both([own.find((one) => one.name === name) ?? own[0], file]) : order, isUnclear];

  const isAwaitingEdges =
    !isOfNodes &&
    own.length === 1 &&
    (shown.map.about.edgeCount === 0 || shown.map.about.report.format.endsWith("table of rows")) &&
    hasNodesAlone(await previewOf(downloadEngine, own));
  if (!isOfNodes && !isAwaitingEdges) return [order, isUnclear];
  const joined = isOfNodes ? `A table of the nodes of ${name}` : `The edges between the nodes of ${name}`;
  const answer = await askChoice(`What is ${file.name}?`, [joined, "A new network"]);
  if (answer === undefined) return undefined;
  if (answer === 1)
    return isOfNodes && table?.shape === "nodes"
      ? [{ ...order, recipe: { ...order.recipe, reading: { shape: "edges" } } }, true]
      : [order, isUnclear];
  return [isOfNodes ? await withNodeTable(shown, file) : both([file, own[0]]), isUnclear];
}

function hasNodesAlone(table: Preview | undefined): boolean {
  return (table?.shape === "nodes" || table?.shape === "vectors") && table.readings.length === 0;
}
