export interface PrettyJson {
  readonly lines: readonly string[];
  /** The first and the last line of each object and array, by its JSON pointer. */
  readonly spans: ReadonlyMap<string, readonly [number, number]>;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{[]\s*[}\]]|[{}[\],:]|[^\s{}[\],:"]+/g;

/** Indents a text if it is JSON. Only the white space changes, which parsing and printing would not ensure. */
export function prettyJson(text: string, mostIndents: number): PrettyJson | undefined {
  if (!isJson(text)) return undefined;
  const lines = [""];
  const spans = new Map<string, [number, number]>();
  const around: { pointer: string; first: number; key: string | number }[] = [];
  const write = (token: string) => (lines[lines.length - 1] += token);
  const breakLine = () => lines.push("  ".repeat(Math.min(around.length, mostIndents)));
  let previous = "";
  for (const [token] of text.matchAll(TOKEN)) {
    const inner = around.at(-1);
    if (token.startsWith("{") || token.startsWith("[")) {
      const [pointer, first] = [inner ? `${inner.pointer}/${inner.key}` : "", lines.length - 1];
      write(token.replace(/\s/g, ""));
      if (token.length > 1) {
        spans.set(pointer, [first, first]);
      } else {
        around.push({ pointer, first, key: token === "[" ? 0 : "" });
        breakLine();
      }
    } else if (inner && (token === "}" || token === "]")) {
      around.pop();
      breakLine();
      write(token);
      spans.set(inner.pointer, [inner.first, lines.length - 1]);
    } else if (inner && token === ",") {
      if (typeof inner.key === "number") inner.key++;
      write(token);
      breakLine();
    } else if (inner && token === ":") {
      inner.key = (JSON.parse(previous) as string).replaceAll("~", "~0").replaceAll("/", "~1");
      write(": ");
    } else {
      write(token);
    }
    previous = token;
  }
  return { lines, spans };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
