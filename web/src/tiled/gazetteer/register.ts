import type { LinkSummary } from "../../../generated/netatlas";
import type { Placement } from "../../viewer/scene";
import type { Manifest } from "../manifest";
import type { Spot } from "../spot";
import type { Blocks } from "./blocks";
import type { Link } from "./links";

/** What it takes to name and to draw a place. */
export interface Card extends Spot {
  readonly id: string;
  readonly label: string;
  readonly region: number;
  readonly hasNamesake: boolean;
}

type PackedCard = [
  id: string,
  label: string,
  text: string | null,
  x: number,
  y: number,
  width: number,
  height: number,
  fontSize: number,
  level: number,
  reveal: number,
  region: number,
  type: number,
  placement: Placement | null,
  hasNamesake: boolean,
];

export type Attribute = [name: string, value: string];

export interface Details {
  readonly weight: number;
  readonly loopWeight?: number;
  readonly area: number;
  readonly attributes?: Attribute[];
  /** Of its links to places with higher numbers, unless they are one plain edge. */
  readonly summaries?: [to: number, summary: LinkSummary][];
  readonly relations?: [to: number, eachWay: [string, string]][];
  /** Of a hub, in the order of its links. */
  readonly neighbours?: PackedCard[];
}

/** Looks places up by their numbers. */
export class Register {
  /** Those of the cards that have been read, as the explorer comes back with their ids. */
  readonly #numbers = new Map<string, number>();

  constructor(
    private readonly tables: Manifest["gazetteer"],
    private readonly blocks: Blocks,
  ) {}

  async numberOf(id: string): Promise<number | undefined> {
    if (this.#numbers.has(id)) return this.#numbers.get(id);
    const { first, count } = this.tables.ids;
    return new Map(await this.blocks.get<[string, number][]>(first + (fnv1a(id) % count))).get(id);
  }

  async card(number: number): Promise<Card> {
    return (await this.cards([number]))[0];
  }

  async cards(numbers: readonly number[]): Promise<Card[]> {
    const packed = await this.#records<PackedCard>(this.tables.cards, numbers);
    return packed.map((card, index) => this.#unpack(card, numbers[index]));
  }

  async details(number: number): Promise<Details> {
    return (await this.#records<Details>(this.tables.details, [number]))[0];
  }

  async neighbours({ neighbours }: Details, links: readonly Link[]): Promise<Card[]> {
    const numbers = links.map(({ to }) => to);
    return neighbours?.map((card, index) => this.#unpack(card, numbers[index])) ?? this.cards(numbers);
  }

  async #records<Record>(table: number, numbers: readonly number[]): Promise<Record[]> {
    const { placesInBlock } = this.tables;
    const blockOf = (number: number) => table + Math.floor(number / placesInBlock);
    const wanted = [...new Set(numbers.map(blockOf))];
    const blocks = new Map((await this.blocks.all<Record[]>(wanted)).map((block, at) => [wanted[at], block]));
    return numbers.map((number) => (blocks.get(blockOf(number)) ?? [])[number % placesInBlock]);
  }

  #unpack(card: PackedCard, number: number): Card {
    const [
      id,
      label,
      text,
      x,
      y,
      width,
      height,
      fontSize,
      level,
      reveal,
      region,
      type,
      placement,
      hasNamesake,
    ] = card;
    this.#numbers.set(id, number);
    return {
      number,
      x,
      y,
      text: text ?? label,
      width,
      height,
      fontSize,
      level,
      reveal,
      type,
      id,
      label,
      region,
      placement: placement ?? undefined,
      hasNamesake,
    };
  }
}

function fnv1a(text: string): number {
  const mix = (hash: number, byte: number) => Math.imul(hash ^ byte, 0x01000193) >>> 0;
  return new TextEncoder().encode(text).reduce(mix, 0x811c9dc5);
}
