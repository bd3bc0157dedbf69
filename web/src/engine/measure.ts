import { proxy } from "comlink";
import type { NodeMeasure, Presentation } from "../../generated/netatlas";
import type { Engine } from "./engine";
import { aborted, openMap } from "./open";

/** Adds measures to the engine's map. A worker of their own computes them, so that cancelling cannot harm the map. */
export async function addMeasures(
  engine: Engine,
  wanted: NodeMeasure[],
  presentation: Presentation,
  signal: AbortSignal,
  report: (done: number) => void,
): Promise<void> {
  const service = await engine.service();
  const copy = await openMap(engine.load, [new File([await service.save()], "the map")], {
    signal,
    onStatus() {},
  });
  try {
    const measuring = copy.service.measure(wanted, presentation, proxy(report));
    await service.addMeasures(await Promise.race([measuring, aborted(signal)]), presentation);
  } finally {
    copy.close();
  }
}
