import type { Snapshot } from "../../generated/netatlas";
import { DeferredMap } from "../engine/deferred-map";
import { downloadEngine } from "../engine/packed";
import { forwardingTo } from "../engine/engine";
import { openMap, type OpenMap } from "../engine/open";
import type { Source } from "./source";

/**
 * Opens a sample or a saved map from the picture that was made of it. That is a fraction of the engine's size, and the
 * engine makes the same map behind it. A question that comes before then waits, and `onWait` is given its end.
 */
export function openAhead(
  source: Source,
  snapshot: Snapshot,
  onWait: (wait: Promise<unknown>) => void,
): OpenMap {
  let isReady = false;
  const map = new DeferredMap(async (signal) => {
    const files = await source.load(signal);
    const opened = await openMap(downloadEngine, files, { options: source.options, signal, onStatus() {} });
    isReady = true;
    return opened;
  });
  // Until the map shows, it has the line to itself. A failure is told when a question runs into it.
  addEventListener("netatlas-draw", () => void map.service().catch(() => {}), { once: true });

  const service = forwardingTo(() => {
    const wait = map.service();
    if (!isReady) onWait(wait);
    return wait;
  });
  return { ...snapshot, settling: [], service, close: () => map.close() };
}
