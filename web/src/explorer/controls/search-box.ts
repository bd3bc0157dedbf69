import type { AreaName, Found, Mention } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import { hasRegions } from "../../viewer/scene";
import { areasNamed, areasOf, kindOf, wordsOf } from "../details/areas";
import type { Actions, Guide } from "../guide";
import { count, joined, userText } from "./widgets";
import { whereabouts } from "../wording";

const MOST_RESULTS = 8;
const MOST_AREAS = 3;

interface Result {
  readonly label: string;
  readonly context: string;
  /** A place's. */
  readonly id?: string;
  /** It is about the other results, and leaves the query in the box. */
  readonly isSummary?: boolean;
  choose(): void;
}

/** A combobox that finds places as one types, and areas and sets if it has a use for areas. */
export class SearchBox {
  readonly #list = element("ul", {
    id: `results-${Math.random().toString(36).slice(2)}`,
    role: "listbox",
    hidden: true,
  });
  readonly #nothing = element("p", { className: "nothing", hidden: true }, "No place matches.");
  readonly input = element("input", {
    type: "search",
    role: "combobox",
    ariaExpanded: "false",
    ariaAutoComplete: "list",
    autocomplete: "off",
    spellcheck: false,
    dir: "auto",
  });
  readonly element = element("div", { className: "search" }, this.input, this.#list, this.#nothing);
  #results: readonly Result[] = [];
  #active = 0;
  /** Settles once the results are those of the text in the box. */
  #searching = Promise.resolve();

  constructor(
    name: string,
    private readonly guide: () => Guide | undefined,
    private readonly actions: Actions,
    private readonly onChoose: (place: Mention) => void,
    private readonly onChooseArea?: (area: AreaName) => void,
  ) {
    this.input.ariaLabel = this.input.placeholder = name;
    this.#list.ariaLabel = "Results";
    this.input.setAttribute("aria-controls", this.#list.id);
    this.input.oninput = () => (this.#searching = this.#search());
    this.input.onkeydown = (event) => this.#onKey(event);
    this.input.onblur = () => this.#show(undefined);
    this.input.onfocus = () => {
      this.input.select();
      // The first search builds the index, so let that happen while the user is still thinking.
      // If that fails, so will the search, which says why.
      guide()
        ?.queries.search("", 0)
        .catch(() => {});
    };
    // Otherwise the box would lose the focus, and the list be gone before the click.
    this.#list.onmousedown = (event) => event.preventDefault();
  }

  async #search(): Promise<void> {
    const [query, guide] = [this.input.value, this.guide()];
    const asked = query.trim() && guide ? this.#find(query, guide) : undefined;
    const results = await asked?.catch((error: unknown) => {
      this.actions.fail(error);
      return undefined;
    });
    if (query !== this.input.value || !this.input.matches(":focus")) return;
    this.#show(results);
    if (results) this.actions.announce(count(results.filter(({ isSummary }) => !isSummary).length, "result"));
  }

  async #find(query: string, guide: Guide): Promise<Result[]> {
    const [found, areas, hits = 0] = await Promise.all([
      guide.queries.search(query, MOST_RESULTS),
      this.onChooseArea && hasRegions(guide.scene) ? areasOf(guide) : [],
      this.onChooseArea && guide.analysis?.queries.countHits(query),
    ]);
    const ofPlace = ({ at, attribute }: Found): Result => {
      const where = at.copies > 1 ? count(at.copies, "copy", "copies") : whereabouts(guide.scene, at);
      return {
        id: at.id,
        label: at.label,
        context: attribute?.join(": ") ?? where,
        choose: () => this.onChoose(at),
      };
    };
    const ofArea = (area: AreaName): Result => ({
      label: area.label,
      context: joined([kindOf(area, guide), area.parent !== undefined && areas[area.parent].label], " in "),
      choose: () => this.onChooseArea?.(area),
    });
    // A name counts for more than an attribute, and the very name more, and an id most. Among equals, places go first.
    const isExact = ({ label, id = "" }: Result) =>
      [label, label.replace(` (${id})`, "")].some((name) => wordsOf(name).join() === wordsOf(query).join());
    const results = [
      ...found.filter(({ attribute }) => !attribute).map(ofPlace),
      ...areasNamed(query, areas).slice(0, MOST_AREAS).map(ofArea),
      ...found.filter(({ attribute }) => attribute).map(ofPlace),
    ];
    const rank = (result: Result) => (result.id === query.trim() ? 2 : Number(isExact(result)));
    results.sort((a, b) => rank(b) - rank(a));
    const choose = () => this.actions.choose({ gather: { search: query } }, { fly: true });
    if (hits > 1)
      results.push({ label: `All ${count(hits, "place")}`, context: "as a set", isSummary: true, choose });
    else if (found.length === MOST_RESULTS)
      results.push({ label: "There may be more", context: "type more words", isSummary: true, choose() {} });
    return results;
  }

  #onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const isOpen = !this.#list.hidden || !this.#nothing.hidden;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !isOpen) this.#searching = this.#search();
    else if (step) this.#activate((this.#active + step + this.#results.length) % this.#results.length);
    else if (event.key === "Enter") void this.#searching.then(() => this.#choose(this.#active));
    else if (event.key === "Escape" && isOpen) this.#show(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  #choose(index: number): void {
    const found = this.#results.at(index);
    if (!found) return;
    this.#show(undefined);
    if (!found.isSummary) this.input.value = found.label;
    found.choose();
  }

  #show(results: readonly Result[] | undefined): void {
    this.#results = results ?? [];
    this.#list.replaceChildren(...this.#results.map((found, index) => this.#option(found, index)));
    this.#list.hidden = this.#results.length === 0;
    this.#nothing.hidden = results?.length !== 0;
    this.input.ariaExpanded = String(!this.#list.hidden);
    this.#activate(0);
  }

  #option({ label, context, isSummary }: Result, index: number): HTMLElement {
    const properties = {
      id: `${this.#list.id}-${index}`,
      role: "option",
      className: isSummary ? "row summary" : "row",
      onclick: () => this.#choose(index),
    };
    return element("li", properties, userText(label), " ", element("small", { dir: "auto" }, context));
  }

  #activate(index: number): void {
    this.#active = index || 0;
    const options = [...this.#list.children];
    options.forEach((option, at) => (option.ariaSelected = String(at === this.#active)));
    this.input.setAttribute("aria-activedescendant", options.at(this.#active)?.id ?? "");
  }
}
