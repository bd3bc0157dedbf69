import type { EdgeSource, SourceText } from "../../generated/netatlas";
import type { Nesting } from "../viewer/frames/nesting";
import { prettyJson } from "./pretty-json";

/** Part of a line, and the places that it stands for: several, if a function is called more than once. */
export interface Piece {
  readonly text: string;
  readonly places: readonly number[];
}

export type Span = readonly [first: number, last: number];

/** Text whose lines are linked with places. */
export interface Listing {
  readonly lines: readonly string[];
  spanOf(place: number): Span | undefined;
  spanOfEdge?(edge: EdgeSource): Span | undefined;
  piecesOf(line: number): readonly Piece[];
}

/** In characters. A longer line goes on in the next. */
const LONGEST_LINE = 1000;
/** Deeper levels are indented no further, or deep nesting would be all spaces. */
const MOST_INDENTS = 40;

export function sourceListing(text: string, { ids, pointers }: Omit<SourceText, "text">): Listing {
  const json = prettyJson(text, MOST_INDENTS);
  if (json && pointers.some((pointer) => pointer !== undefined && json.spans.has(pointer))) {
    const spans = pointers.map((pointer) => (pointer === undefined ? undefined : json.spans.get(pointer)));
    return {
      ...bySpans(json.lines, spans),
      spanOfEdge: ({ pointer }) => (pointer ? json.spans.get(pointer) : undefined),
    };
  }
  const parts = new RegExp(`.{1,${LONGEST_LINE}}`, "gu");
  return byIds(json?.lines ?? text.split(/\r\n?|\n/).flatMap((line) => line.match(parts) ?? [""]), ids);
}

/** Each place under its group. */
export function outline({ members }: Nesting, nameOf: (place: number) => string): Listing {
  const children = new Map<number | undefined, number[]>();
  members.forEach(({ parent }, place) => children.get(parent)?.push(place) ?? children.set(parent, [place]));
  const lines: string[] = [];
  const spans: Span[] = [];
  const list = (group: number | undefined, depth: number) => {
    for (const place of children.get(group) ?? []) {
      const first = lines.push("  ".repeat(Math.min(depth, MOST_INDENTS)) + nameOf(place)) - 1;
      list(place, depth + 1);
      spans[place] = [first, lines.length - 1];
    }
  };
  list(undefined, 0);
  return bySpans(lines, spans);
}

/** A line belongs to the innermost span around it. */
function bySpans(lines: readonly string[], spans: readonly (Span | undefined)[]): Listing {
  return {
    lines,
    spanOf: (place) => spans[place],
    piecesOf(line) {
      let [places, start]: [number[], number] = [[], -1];
      spans.forEach((span, place) => {
        if (!span || line < span[0] || span[1] < line || span[0] < start) return;
        if (span[0] > start) [places, start] = [[], span[0]];
        places.push(place);
      });
      return [{ text: lines[line], places }];
    },
  };
}

/** A quoted string or a bare word. */
const WORD = /("(?:[^"\\]|\\.)*"|[\p{L}\p{N}_.]+)/u;

/** Every mention of an id leads to its place, and a place to the first. An edge is where its ends are named in turn. */
function byIds(lines: readonly string[], ids: readonly string[]): Listing {
  const placeOf = new Map(ids.map((id, place) => [id, place]));
  const piecesOf = (line: number) =>
    lines[line].split(WORD).map((text, index) => {
      const id = text.startsWith('"') ? text.slice(1, -1).replace(/\\(["\\])/g, "$1") : text;
      const place = index % 2 ? placeOf.get(id) : undefined;
      return { text, places: place === undefined ? [] : [place] };
    });
  const spans: (Span | undefined)[] = [];
  for (const line of lines.keys())
    for (const place of piecesOf(line).flatMap(({ places }) => places)) spans[place] ??= [line, line];
  const spanOfEdge = ({ ends: [source, target] }: EdgeSource): Span | undefined => {
    const namedIn = (line: number) =>
      piecesOf(line).flatMap(({ places }) => places.map((place) => ids[place]));
    // JSON has the two on lines of their own.
    for (const reach of [0, 1])
      for (let line = 0; line + reach < lines.length; line++) {
        const named = reach ? [...namedIn(line), ...namedIn(line + 1)] : namedIn(line);
        if (named.includes(source) && named.includes(target, named.indexOf(source) + 1))
          return [line, line + reach];
      }
    return undefined;
  };
  return { lines, spanOf: (place) => spans[place], spanOfEdge, piecesOf };
}
