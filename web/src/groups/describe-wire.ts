import type { Engine } from "../engine/engine";
import type { Actions, Guide, Description } from "../explorer/guide";
import type { Wiring } from "../explorer/state";
import { count, facts, joined, placeRow } from "../explorer/controls/widgets";
import { whereabouts } from "../explorer/wording";
import { element } from "../viewer/dom";
import { wiresAcross, wiresAt } from "../viewer/frames/circuit";
import { type Nesting, portName } from "../viewer/frames/nesting";
import { NO_MARKS, type WiringTarget } from "../viewer/marks";

/** Wires and ports have other numbers whenever a group opens, so they are counted among those of one node. */
function ownedBy({ ports, wires }: Nesting, kind: Wiring["kind"], place: number): number[] {
  return kind === "port"
    ? ports.flatMap((port, index) => (port.place === place ? [index] : []))
    : wires.flatMap((wire, index) => (wire.places[0] === place ? [index] : []));
}

export async function wiringAt(
  { port, wires }: WiringTarget,
  { scene, queries }: Guide,
): Promise<Wiring | undefined> {
  const { nesting } = scene;
  if (!nesting) return undefined;
  const kind = port === undefined ? "wire" : "port";
  const place = port === undefined ? nesting.wires[wires[0]].places[0] : nesting.ports[port].place;
  const { id } = await queries.mention(place);
  return { kind, id, index: ownedBy(nesting, kind, place).indexOf(port ?? wires[0]) };
}

/** Where a value comes from and where it goes, through all open frames. */
export async function describeWire(
  { kind, id, index }: Wiring,
  { scene, queries }: Guide,
  engine: Engine,
  actions: Actions,
): Promise<Description | undefined> {
  const [{ nesting }, owner] = [scene, await queries.find(id)];
  const own = nesting && owner && ownedBy(nesting, kind, owner.place).at(index);
  if (!nesting || !owner || own === undefined) return undefined;
  const wires = await (await engine.service()).follow(kind === "port" ? wiresAt(nesting, own) : [own]);
  const [sources, targets] = [0, 1].map((side) => endsOf(nesting, wires, side));

  const list = async (name: string, ends: readonly End[]) => {
    const rows = ends.map(async ({ place, port }) => {
      const at = await queries.mention(place);
      const note = joined([whereabouts(scene, at), port !== undefined && portName(nesting.ports[port])]);
      return element(
        "li",
        {},
        placeRow(at, note, actions, () => actions.go({ kind: "place", id: at.id }, { fly: true })),
      );
    });
    return ends.length > 0
      ? [element("h3", {}, name), element("ol", { ariaLabel: name }, ...(await Promise.all(rows)))]
      : [];
  };
  const port = kind === "port" ? nesting.ports[own] : undefined;
  const named = wires
    .flatMap((wire) => nesting.wires[wire].ports)
    .find((port) => port !== undefined && nesting.ports[port].label);
  const title = port ? portName(port) : named === undefined ? "Wire" : nesting.ports[named].label;
  const frames = new Set(wires.map((wire) => nesting.wires[wire].frame)).size;
  const course = wires.length > 0 ? `${count(wires.length, "wire")} in ${count(frames, "frame")}` : "No wire";
  const places = [owner, ...sources, ...targets].map(({ place }) => place);
  return {
    title,
    body: [
      facts([
        ...(port ? [[port.output ? "Output of" : "Input of", owner.label] as const] : []),
        ["Course", course],
      ]),
      ...(await list("From", sources)),
      ...(await list("To", targets)),
    ],
    marks: { ...NO_MARKS, wires },
    wire: kind === "wire" ? own : undefined,
    places,
    summary: joined([title, course], ", "),
  };
}

interface End {
  readonly place: number;
  readonly port: number | undefined;
}

/** Those at one side of the wires where none of the others goes on. */
function endsOf(nesting: Nesting, wires: readonly number[], side: number): End[] {
  const followed = new Set(wires);
  const ends = new Map<string, End>();
  for (const { places, ports } of wires.map((wire) => nesting.wires[wire])) {
    const [place, port] = [places[side], ports[side]];
    const goesOn = port !== undefined && wiresAcross(nesting, port).some((wire) => followed.has(wire));
    if (!goesOn) ends.set([place, port].join(), { place, port });
  }
  return [...ends.values()];
}
