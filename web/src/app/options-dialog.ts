import type { About, Options, Roles } from "../../generated/netatlas";
import { button, field, select } from "../explorer/widgets";
import { element } from "../viewer/dom";
import { PREFERENCES, ROLES } from "./address";

const ROLE_NAMES: Record<(typeof ROLES)[number], string> = {
  label: "Label",
  type: "Type",
  weight: "Importance",
  level: "Level",
  cluster: "Country",
  edge_weight: "Edge strength",
  length: "Edge length",
};
const PREFERENCE_NAMES = { balanced: "A balance", lengths: "True edge lengths", compact: "A compact map" };

/** Asks how to lay the network out afresh. */
export function askOptions(
  { options, report, nodeAttributes, edgeAttributes }: About,
  apply: (options: Options) => void,
): void {
  const whole = (value: number | undefined, min: number, max: number, placeholder: string) =>
    element("input", {
      type: "number",
      value: String(value ?? ""),
      min: String(min),
      max: String(max),
      placeholder,
    });
  const levels = whole(options.levels, 1, 255, "Automatic");
  const maxDegree = whole(options.max_degree, 0, 2 ** 32 - 1, "24");
  const seed = whole(options.seed, 0, 2 ** 32 - 1, "0");
  const prefer = select(
    PREFERENCES.map((name) => [name, PREFERENCE_NAMES[name]]),
    options.prefer ?? "balanced",
  );
  const roles = ROLES.map((role) => {
    const names = role === "edge_weight" || role === "length" ? edgeAttributes : nodeAttributes;
    return {
      role,
      menu: select([["", "None"], ...names.map((name) => [name, name] as const)], report.roles[role] ?? ""),
    };
  });

  const form = element(
    "form",
    { method: "dialog" },
    element("h2", {}, "Options"),
    field("Levels", levels),
    field("Prefer", prefer),
    field("Most roads at a place", maxDegree),
    field("Seed", seed),
    element(
      "fieldset",
      {},
      element("legend", {}, "Which attribute plays which role"),
      ...roles.map(({ role, menu }) => field(ROLE_NAMES[role], menu)),
    ),
    element(
      "div",
      { className: "buttons" },
      button("Cancel", () => dialog.close()),
      element("button", { className: "primary" }, "Lay out again"),
    ),
  );
  form.onsubmit = () => {
    const number = (input: HTMLInputElement) => (input.value === "" ? undefined : input.valueAsNumber);
    const chosen: Roles = { ...options.roles };
    for (const { role, menu } of roles)
      if (menu.value !== (report.roles[role] ?? "")) chosen[role] = menu.value;
    apply({
      ...options,
      levels: number(levels),
      max_degree: number(maxDegree),
      seed: number(seed) ?? 0,
      prefer: PREFERENCES[prefer.selectedIndex],
      roles: chosen,
    });
  };
  const dialog = element("dialog", { ariaLabel: "Options", onclose: () => dialog.remove() }, form);
  document.body.appendChild(dialog).showModal();
}
