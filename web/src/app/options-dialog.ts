import type { About, Options, Roles } from "../../generated/netatlas";
import { field, select } from "../explorer/widgets";
import { element } from "../viewer/dom";
import { PREFERENCES } from "./address";
import { showDialog } from "./dialog";
import { NODE_ROLES, ROLE_NAMES, ROLES } from "./roles";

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
    const names = NODE_ROLES.some((own) => own === role) ? nodeAttributes : edgeAttributes;
    return {
      role,
      menu: select([["", "None"], ...names.map((name) => [name, name] as const)], report.roles[role] ?? ""),
    };
  });

  const body = [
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
  ];
  const onAccept = () => {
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
  showDialog({ title: "Options", action: "Lay out again", body, onAccept });
}
