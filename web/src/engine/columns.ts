const ARRAYS = { Uint8Array, Uint32Array, Float32Array, Float64Array };

/**
 * Gives an answer of the core its typed arrays, in place. They come as `{"Uint32Array": bytes}`, and in JSON the bytes
 * are in Base64 and `undefined` is `null`.
 */
export function withColumns<Answer>(answer: Answer): Answer {
  return revived(answer) as Answer;
}

function revived(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value ?? undefined;
  for (const [key, part] of Object.entries(value)) {
    if (Object.hasOwn(ARRAYS, key) && (typeof part === "string" || part instanceof Uint8Array))
      return new ARRAYS[key as keyof typeof ARRAYS](bufferOf(part));
    Reflect.set(value, key, revived(part));
  }
  return value;
}

function bufferOf(bytes: string | Uint8Array): ArrayBuffer {
  if (typeof bytes !== "string") return bytes.buffer as ArrayBuffer;
  const text = atob(bytes);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)).buffer;
}
