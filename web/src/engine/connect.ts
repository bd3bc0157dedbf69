import { expose, type Remote, wrap } from "comlink";
import { compile, type EngineLoader } from "./module";
import { passFaultsOn } from "./failures";
import { createService, type Service } from "./service";
import InlineWorker from "./worker?worker&inline";

export interface Connection {
  readonly service: Remote<Service>;
  /** Frees the service's memory. In a worker it also stops any work at once. */
  close(): void;
}

/** Starts a fresh service: in a worker, or on this thread where the host forbids workers. */
export async function connect(engine: EngineLoader): Promise<Connection> {
  const module = await compile(engine);
  return inWorker(module).catch(() => onThisThread(module));
}

async function inWorker(module: WebAssembly.Module): Promise<Connection> {
  const worker = new InlineWorker();
  const service = wrap<Service>(worker);
  try {
    await new Promise((resolve, reject) => {
      worker.onerror = reject;
      service.start(module).then(resolve, reject);
    });
  } catch (error) {
    worker.terminate();
    throw error;
  }
  return { service, close: () => worker.terminate() };
}

async function onThisThread(module: WebAssembly.Module): Promise<Connection> {
  passFaultsOn();
  const local = createService();
  await local.start(module);
  const { port1, port2 } = new MessageChannel();
  expose(local, port1);
  return {
    service: wrap<Service>(port2),
    close() {
      port1.close();
      local.close();
    },
  };
}
