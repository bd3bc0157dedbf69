import type { Presentation } from "../../../generated/netatlas";
import { element } from "../../viewer/dom";
import type { Guide } from "../guide";
import { MEASURE_NAMES } from "./measures";
import { button } from "../controls/widgets";

/** Computes the measures that a presentation lacks, and meanwhile shows a bar and a way to cancel. */
export class Measuring {
  readonly #title = element("strong", { role: "status" });
  readonly #bar = element("progress", { ariaLabel: "Measuring" });
  readonly element = element(
    "section",
    { className: "measuring card", hidden: true },
    this.#title,
    button("Cancel", () => this.cancel()),
    this.#bar,
  );
  #work: AbortController | undefined;

  /** It is false if that was cancelled. */
  async supply(presentation: Presentation, { analysis }: Guide): Promise<boolean> {
    const lacking = (await analysis?.queries.lackingMeasures(presentation)) ?? [];
    if (lacking.length === 0) return true;
    const { signal } = (this.#work = new AbortController());
    this.#title.textContent = `Measuring: ${lacking.map((measure) => MEASURE_NAMES[measure]).join(", ")}`;
    [this.#bar.value, this.element.hidden] = [0, false];
    try {
      await analysis?.measure(lacking, presentation, signal, (done) => (this.#bar.value = done));
      return true;
    } catch (error) {
      if (!signal.aborted) throw error;
      return false;
    } finally {
      this.element.hidden = true;
    }
  }

  cancel(): void {
    this.#work?.abort();
  }
}
