// The build copies this function into a script of its own, because a browser that is too old may not even parse the
// rest. So it uses no syntax newer than that of 2015, and nothing outside itself.

/** What to tell the user of a browser that lacks the newest features in use, or else an empty string. */
export function whyUnsupported() {
  const isRecent =
    typeof AbortSignal === "function" &&
    "any" in AbortSignal &&
    typeof OffscreenCanvas === "function" &&
    typeof DecompressionStream === "function";
  return isRecent
    ? ""
    : "This browser is too old for netatlas, which needs Chrome or Edge 116, Firefox 124 or Safari 17.4.";
}
