import { wasFileDamaged } from "../../generated/netatlas";

const ADVICE = "Use the command line, which has far more room: netatlas build FILE -o site/";
/** The core's refusals of what only a tab has too little memory for. */
const IS_OVER_LIMIT = /more than the limit of \d+ (MiB|nodes)$/;

/** Tells the cause of a trap, and points to the command if that is a want of memory. Other errors stay as they are. */
export function withAdvice(error: unknown, name: string): unknown {
  if (error instanceof WebAssembly.RuntimeError && wasFileDamaged())
    return new Error(`${name}: the file is damaged, and cannot be read`, { cause: error });
  // Wasm traps when it can get no more memory, and JavaScript finds a length out of range.
  if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError)
    return new Error(`${name}: this seems to take more memory than a browser tab has. ${ADVICE}`, {
      cause: error,
    });
  const isOverLimit = error instanceof Error && IS_OVER_LIMIT.test(error.message);
  return isOverLimit ? new Error(`${error.message} in a browser tab. ${ADVICE}`, { cause: error }) : error;
}

/** The same object, whose methods throw `withAdvice`. */
export function advising<Target extends object>(target: Target, name: string): Target {
  return new Proxy(target, {
    get:
      (_, key) =>
      (...values: unknown[]): unknown => {
        try {
          return Reflect.apply(Reflect.get(target, key) as () => unknown, target, values);
        } catch (error) {
          throw withAdvice(error, name);
        }
      },
  });
}
