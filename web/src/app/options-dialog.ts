import type { About, Layout, Options, Roles } from "../../generated/netatlas";
import { field, select } from "../explorer/widgets";
import { element } from "../viewer/dom";
import { showDialog } from "./dialog";
import { LAYOUTS } from "./layouts";
import { NODE_ROLES, ROLE_NAMES, ROLES } from "./roles";

/** Asks how to lay the network out afresh. */
export function askOptions(
  layout: Layout,
  { options, report, nodeAttributes, edgeAttributes }: About,
  apply: (options: Options) => void,
): void {
  const settings = LAYOUTS[layout].settings.map((setting) => ({
    setting,
    control: setting.control(options),
  }));
  const roles = ROLES.map((role) => {
    const names = NODE_ROLES.some((own) => own === role) ? nodeAttributes : edgeAttributes;
    return {
      role,
      menu: select([["", "None"], ...names.map((name) => [name, name] as const)], report.roles[role] ?? ""),
    };
  });

  const body = [
    ...settings.map(({ setting, control }) => field(setting.name, control)),
    element(
      "fieldset",
      {},
      element("legend", {}, "Which attribute plays which role"),
      ...roles.map(({ role, menu }) => field(ROLE_NAMES[role], menu)),
    ),
  ];
  const onAccept = () => {
    const chosen: Roles = { ...options.roles };
    for (const { role, menu } of roles)
      if (menu.value !== (report.roles[role] ?? "")) chosen[role] = menu.value;
    const changed = { ...options, roles: chosen };
    for (const { setting, control } of settings) setting.apply(control.value, changed);
    apply(changed);
  };
  showDialog({ title: "Options", action: "Lay out again", body, onAccept });
}
