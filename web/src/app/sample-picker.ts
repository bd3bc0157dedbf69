import { byId } from "./page";
import type { Source } from "./source";

export function offerSamples(samples: readonly Source[], open: (sample: Source) => void): void {
  const picker = byId("samples", HTMLSelectElement);
  picker.append(...samples.map(({ title }, index) => new Option(title, String(index))));
  picker.hidden = false;
  picker.onchange = () => {
    open(samples[Number(picker.value)]);
    // It works as a menu: the caption says which map is open.
    picker.value = "";
  };
}
