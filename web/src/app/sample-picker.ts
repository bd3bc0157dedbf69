import { byId } from "./page";
import type { Sample } from "./samples";

export function offerSamples(samples: readonly Sample[], open: (id: string) => void): void {
  const picker = byId("samples", HTMLSelectElement);
  picker.append(...samples.map(({ title, id }) => new Option(title, id)));
  picker.hidden = false;
  picker.onchange = () => {
    open(picker.value);
    // It works as a menu: the caption says which map is open.
    picker.value = "";
  };
}
