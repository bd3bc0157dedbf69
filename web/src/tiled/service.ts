import type {
  AreaDetails,
  AreaName,
  Classes,
  Direction,
  Found,
  Itinerary,
  LinkDetails,
  Mention,
  PlaceDetails,
  Presentation,
  RouteOptions,
  Snapshot,
  Step,
} from "../../generated/netatlas";
import { withColumns } from "../engine/columns";
import type { Queries } from "../explorer/guide";
import { Blocks } from "./gazetteer/blocks";
import { type Link, Links } from "./gazetteer/links";
import { type Card, Register } from "./gazetteer/register";
import { Router } from "./gazetteer/router";
import { Search } from "./gazetteer/search";
import type { Read } from "./host";
import type { Manifest } from "./manifest";
import type { PartialScene } from "./partial-scene";

/** Answers the explorer as the engine would, from a site's gazetteer. Places are rows of the partial scene. */
export class TiledService implements Queries {
  readonly #blocks: Blocks;
  readonly #register: Register;
  readonly #links: Links;
  readonly #router: Router;
  readonly #search: Search;

  constructor(
    private readonly manifest: Manifest,
    read: Read,
    private readonly scene: PartialScene,
  ) {
    const { gazetteer } = manifest;
    this.#blocks = new Blocks(gazetteer, read);
    this.#register = new Register(gazetteer, this.#blocks);
    this.#links = new Links(manifest, this.#blocks);
    this.#router = new Router(this.#links, gazetteer.shortest, manifest.snapshot.about);
    this.#search = new Search(gazetteer.words, this.#blocks, this.#register);
  }

  async find(id: string): Promise<Mention | undefined> {
    const number = await this.#register.numberOf(id);
    return number === undefined ? undefined : this.#mentionAlone(number);
  }

  mention(place: number): Promise<Mention> {
    return this.#mentionAlone(this.#numberAt(place));
  }

  /** A result is chosen by its id, so it needs no row. */
  async search(query: string, limit: number): Promise<Found[]> {
    const hits = await this.#search.find(query, limit);
    return hits.map(({ card, attribute }) => ({ at: this.#mention(card), attribute }));
  }

  async place(place: number): Promise<PlaceDetails> {
    const number = this.#numberAt(place);
    const [card, details, links] = await Promise.all([
      this.#register.card(number),
      this.#register.details(number),
      this.#links.of(number),
    ]);
    const neighbours = await this.#register.neighbours(details, links);
    this.scene.hold("place", [card, ...neighbours]);
    const relations = new Map(details.relations);
    const { weight, parent } = this.manifest.snapshot.about.report.roles;
    return {
      at: this.#mention(card),
      copies: [this.#mention(card)],
      isUnimportant: false,
      isGuest: false,
      level: card.level,
      pin: undefined,
      area: details.area,
      weight: details.weight,
      loopWeight: details.loopWeight,
      attributes: (details.attributes ?? []).filter(([name]) => name !== weight && name !== parent),
      neighbours: links.map((link, index) => [
        this.#step(card, neighbours[index], link, relations),
        directionOf(link),
      ]),
    };
  }

  async link(from: number, to: number): Promise<LinkDetails | undefined> {
    const ends = [from, to].map((place) => this.#numberAt(place));
    const [cards, details, links] = await Promise.all([
      this.#register.cards(ends),
      this.#register.details(Math.min(...ends)),
      this.#links.of(ends[0]),
    ]);
    const link = links.find(({ to }) => to === ends[1]);
    if (!link) return undefined;
    this.scene.hold("link", cards);
    const [direction, isTurned] = [
      directionOf(link),
      ends[0] > ends[1] && this.manifest.snapshot.about.directed,
    ];
    const own = details.summaries?.find(([end]) => end === Math.max(...ends))?.[1];
    const counts = this.manifest.snapshot.about.directed ? [direction !== "in", direction !== "out"] : [true];
    const plain = {
      count: 1,
      ways: counts.map((is) => ({ count: Number(is), relations: [] })),
      times: [undefined, undefined],
      edges: [[]],
    };
    const relations = details.relations?.find(([end]) => end === Math.max(...ends))?.[1];
    const turned =
      relations &&
      new Map([[link.to, isTurned ? ([relations[1], relations[0]] as [string, string]) : relations]]);
    return {
      step: this.#step(cards[0], cards[1], link, turned),
      direction,
      summary: own ? { ...withColumns(own), ways: isTurned ? own.ways.toReversed() : own.ways } : plain,
    };
  }

  async route(from: number, to: number, options: RouteOptions): Promise<Itinerary | undefined> {
    const start = this.#numberAt(from);
    const route = await this.#router.route(start, this.#numberAt(to), options);
    if (!route) return undefined;
    const stops = await this.#register.cards([start, ...route.links.map(({ to }) => to)]);
    this.scene.hold("route", stops);
    const starts = this.manifest.snapshot.about.relation === undefined ? [] : stops.slice(0, -1);
    const details = await Promise.all(starts.map(({ number }) => this.#register.details(number)));
    const steps = route.links.map((link, index) =>
      this.#step(stops[index], stops[index + 1], link, new Map(details.at(index)?.relations)),
    );
    return { from: this.#mention(stops[0]), steps, cost: route.cost };
  }

  /** It can colour by the attributes that the site has classes for, and hide classes. All else is as it was built. */
  async present({ colour_by, where = [] }: Presentation): Promise<Snapshot> {
    const { snapshot, gazetteer } = this.manifest;
    const { about, scene } = snapshot;
    const index = about.variables.findIndex(([name]) => name === (colour_by ?? scene.colours?.title));
    const [colours, sizes] = await Promise.all([
      index < 0 ? undefined : this.#blocks.get<[Classes, string]>(gazetteer.colourings + index),
      scene.sizes && this.#blocks.get<string>(gazetteer.colourings + about.variables.length),
    ]);
    const known = [scene.types, colours?.[0]].flatMap((classes) => classes?.filters ?? []);
    const presentation = {
      ...about.presentation,
      colour_by: colours || colour_by === "" ? colour_by : undefined,
      where: where.filter((filter) => known.includes(filter)),
    };
    return this.scene.style({ presentation, colours, sizes });
  }

  areas(): Promise<AreaName[]> {
    return this.#blocks.get<AreaName[]>(this.manifest.gazetteer.areaNames).then(withColumns);
  }

  area(area: number): Promise<AreaDetails> {
    return this.#blocks.get<AreaDetails>(this.manifest.gazetteer.areas + area).then(withColumns);
  }

  #numberAt(place: number): number {
    const spot = this.scene.rows.spots[place];
    if (!spot) throw new Error("That place is no longer in view.");
    return spot.number;
  }

  async #mentionAlone(number: number): Promise<Mention> {
    const card = await this.#register.card(number);
    this.scene.hold("mention", [card]);
    return this.#mention(card);
  }

  #mention({ number, id, label, region, hasNamesake }: Card): Mention {
    return {
      place: this.scene.rows.of(number),
      id,
      copy: undefined,
      copies: 1,
      label: hasNamesake ? `${label} (${id})` : label,
      region,
      isHidden: false,
    };
  }

  #step(from: Card, to: Card, link: Link, relations?: ReadonlyMap<number, Step["relations"]>): Step {
    const isTwoWay = this.manifest.snapshot.about.directed && directionOf(link) === "both";
    return {
      from: this.#mention(from),
      to: this.#mention(to),
      weight: link.weight,
      eachWay: isTwoWay ? [link.outward, link.inward] : undefined,
      length: link.lengths[0],
      level: link.level || undefined,
      relations: relations?.get(link.to),
    };
  }
}

function directionOf({ outward, inward }: Link): Direction {
  if (Number.isNaN(outward)) return "in";
  return Number.isNaN(inward) ? "out" : "both";
}
