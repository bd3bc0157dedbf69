import { expect, test } from "vitest";
import { type Listing, sourceListing } from "./listing";

const placesOn = (listing: Listing, line: number) => listing.piecesOf(line).flatMap(({ places }) => places);

test("JSON is indented, and otherwise stays as it was written", () => {
  const { lines } = sourceListing('{"2":1.50,"1":[ ],"a":["{,\\"",12345678901234567890]}', {
    ids: [],
    pointers: [],
  });
  expect(lines).toEqual([
    "{",
    '  "2": 1.50,',
    '  "1": [],',
    '  "a": [',
    '    "{,\\"",',
    "    12345678901234567890",
    "  ]",
    "}",
  ]);
});

test("a pointer finds its object, and a line the innermost places around it", () => {
  const text = JSON.stringify({ "a/b": [0, { inner: { n: 1 }, m: 2 }] });
  const pointers = ["/a~1b/1", "/a~1b/1/inner", "/a~1b/1/inner", "/nowhere"];
  const listing = sourceListing(text, { ids: ["w", "x", "y", "z"], pointers });
  expect([0, 1, 3].map((place) => listing.spanOf(place))).toEqual([[3, 8], [4, 6], undefined]);
  expect([0, 5, 7].map((line) => placesOn(listing, line))).toEqual([[], [1, 2], [0]]);
});

test("in other text a place is where its whole id first stands", () => {
  const listing = sourceListing('digraph {\r\n  ab -> "a b"\n  a -> ab\n}', {
    ids: ["a", "ab", "a b"],
    pointers: [],
  });
  expect([0, 1, 2].map((place) => listing.spanOf(place)?.[0])).toEqual([2, 1, 1]);
  expect(placesOn(listing, 2)).toEqual([0, 1]);
});
