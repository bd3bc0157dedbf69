// What goes wrong in the engine, as errors that a user can act on.
import { transferHandlers } from "comlink";
import { type Fault, lastPanic } from "../../generated/netatlas";

const ADVICE = "Use the command line, which has far more room: netatlas build FILE -o site/";

/** The typed form of an error of the core. */
export function faultOf(error: unknown): Fault | undefined {
  return (error as { fault?: Fault } | undefined)?.fault;
}

/** For input past a limit that only a browser tab has. */
export function tooLarge(limit: string, cause?: unknown): Error {
  return new Error(`${limit} in a browser tab. ${ADVICE}`, { cause });
}

/** Tells the cause of a trap, and points to the command if that is a want of memory. Other errors stay as they are. */
export function explained(error: unknown, name: string): unknown {
  if (error instanceof Error && faultOf(error)?.isTooLarge) return tooLarge(error.message, error);
  // Wasm traps on a panic and when it can get no more memory, and JavaScript finds a length out of range.
  if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) return error;
  const cause = {
    workbook: "the workbook is damaged, and cannot be read",
    bug: "netatlas met a bug of its own; see the console",
    memory: `this seems to take more memory than a browser tab has. ${ADVICE}`,
  }[lastPanic() ?? "memory"];
  return new Error(`${name}: ${cause}`, { cause: error });
}

/** Of an error, Comlink passes on only the name, the message and the stack. This adds its fault. */
export function passFaultsOn(): void {
  const usual = transferHandlers.get("throw");
  if (!usual) return;
  transferHandlers.set("throw", {
    ...usual,
    serialize(thrown) {
      const [wire, buffers] = usual.serialize(thrown) as [{ value: unknown }, Transferable[]];
      const fault = faultOf((thrown as { value: unknown }).value);
      return [fault ? { ...wire, value: { ...(wire.value as object), fault } } : wire, buffers];
    },
  });
}
