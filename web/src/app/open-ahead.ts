import type { Snapshot } from "../../generated/netatlas";
import { withColumns } from "../engine/columns";
import { DeferredMap } from "../engine/deferred-map";
import { downloadEngine } from "../engine/packed";
import { forwardingTo } from "../engine/engine";
import { download } from "../engine/fetch-file";
import { openMap, type OpenMap } from "../engine/open";
import type { Source } from "./source";

/**
 * Opens a sample from the picture that the build has made of it. That is a fraction of the engine's size, and the engine
 * makes the same map behind it. A question that comes before then waits, and `onWait` is given its end.
 */
export async function openAhead(
  source: Source,
  snapshotUrl: string,
  signal: AbortSignal,
  onWait: (wait: Promise<unknown>) => void,
): Promise<OpenMap> {
  const file = await download(snapshotUrl, source.title ?? "", signal);
  const snapshot = withColumns(JSON.parse(await file.text()) as Snapshot);
  signal.throwIfAborted();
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
