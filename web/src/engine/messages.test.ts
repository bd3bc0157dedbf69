import { expect, test } from "vitest";
import { inJavaScript } from "./messages";

test.for([
  [
    'edges from "a --b" (--source "a --b" --target "#2")',
    'edges from "a --b" (source: "a --b", target: "#2")',
  ],
  ["types (see --two-mode no, and --project for one)", "types (see two_mode: false, and project for one)"],
  ["(see --shape distances, --edge-weight)", '(see shape: "distances", roles.edge_weight)'],
])("flags become keys, and the user's text stays: %s", ([message, expected]) => {
  expect(inJavaScript(message)).toBe(expected);
});
