import { expect, test } from "vitest";
import { NEW_TRIP, readState, type State, writeState } from "./state";

test.each<State>([
  { view: { x: -12.5, y: 3, scale: 0.123456 }, presentation: { colour_by: "a&b" } },
  {
    presentation: {
      colour_by: "",
      where: ["a = 1", "b ~ #"],
      set: ["x", ""],
      steps: 2,
      gather: { lasso: [[1, 2]] },
    },
    table: { tab: "nodes" },
  },
  { table: { tab: "edges", order: ["a_b", true], between: ["x&y", ""] }, hasTimeline: true },
  { presentation: {} },
  { subject: { kind: "place", id: "#1 = 100%" } },
  { subject: { kind: "road", from: "a,b", to: "北京" } },
  { subject: { ...NEW_TRIP, from: "x", to: "", via: "top", by: "hops", directed: true } },
  { subject: { kind: "place", id: "ATP", copy: "ATP#2" }, tied: ["a,b", "NADH"] },
  { subject: { ...NEW_TRIP, avoidUnimportant: false } },
  { subject: NEW_TRIP },
])("a state survives its address: %j", (state) => {
  const parameters = new URLSearchParams();
  writeState(state, parameters);
  expect(readState(new URLSearchParams(parameters.toString()))).toEqual(state);
});

test("nonsense in an address is left out", () => {
  expect(readState(new URLSearchParams("at=1_x_2&road=a"))).toEqual({});
  expect(readState(new URLSearchParams("at=1_2_0&via=air"))).toEqual({ subject: NEW_TRIP });
});
