// What the panel is to be about after a click, and which description each kind of subject has.
import type { Target } from "../../viewer/marks";
import { areasOf } from "./areas";
import { describeArea } from "./describe-area";
import { describeCorridor } from "./flows";
import { describePlace } from "./describe-place";
import { describeRoad } from "./describe-road";
import { describeTrip } from "./describe-trip";
import type { Actions, Description, Guide } from "../guide";
import type { Subject } from "../state";

/** While routes are open, a place fills the end that is missing, or else becomes the destination. */
export async function pick(
  target: Target | undefined,
  withShift: boolean,
  subject: Subject | undefined,
  guide: Guide,
  actions: Actions,
): Promise<void> {
  const { queries, tools, analysis } = guide;
  const idOf = async (place: number) => (await queries.mention(place)).id;
  const trip = subject?.kind === "trip" ? subject : undefined;
  if (target && "place" in target) {
    const { id, copy } = await queries.mention(target.place);
    if (withShift && copy !== undefined) actions.toggleTie(id);
    else if (withShift && analysis) toggleMember(id, subject, actions);
    else if (trip)
      actions.go(
        { ...trip, [trip.from === undefined ? "from" : "to"]: id },
        { fly: trip.from !== undefined },
      );
    else actions.go({ kind: "place", id, copy });
  } else if (trip) {
    return;
  } else if (target && "wires" in target) {
    actions.go(await tools.find((tool) => "subjectAt" in tool)?.subjectAt?.(target, guide));
  } else if (target && ("area" in target || "corridor" in target)) {
    const areas = await areasOf(guide);
    const [from, to] = ("area" in target ? [target.area] : target.corridor).map((area) => areas[area].id);
    actions.go("area" in target ? { kind: "area", id: from } : { kind: "corridor", from, to });
  } else if (target ?? subject) {
    actions.go(target && { kind: "road", from: await idOf(target.road[0]), to: await idOf(target.road[1]) });
  }
}

/** A new set starts with the place that is selected, as in a list of files. */
function toggleMember(id: string, subject: Subject | undefined, actions: Actions): void {
  actions.choose(async (_, { about, analysis }) => {
    const first = subject?.kind === "place" && subject.id !== id ? [subject.id] : [];
    const members = new Set(about.setSize === undefined ? first : await analysis?.queries.chosen());
    if (!members.delete(id)) members.add(id);
    return { set: [...members] };
  });
}

export async function describe(
  subject: Subject,
  guide: Guide,
  actions: Actions,
): Promise<Description | undefined> {
  if (subject.kind === "place") return describePlace(subject, guide, actions);
  if (subject.kind === "road") return describeRoad(subject, guide, actions);
  if (subject.kind === "area") return describeArea(subject, guide, actions);
  if (subject.kind === "corridor") return describeCorridor(subject, guide, actions);
  if (subject.kind === "trip") return describeTrip(subject, guide, actions);
  return guide.tools.find((tool) => "describe" in tool)?.describe?.(subject, guide);
}
