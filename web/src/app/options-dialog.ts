import type { About, Layout, Options, Roles } from "../../generated/netatlas";
import { checkbox, field, select } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { showDialog } from "./dialog";
import { LAYOUTS } from "./layouts";
import { MEASURE_NAMES, measuresFor } from "../explorer/analysis/measures";
import { NODE_ROLES, ROLE_NAMES, ROLES } from "./roles";

/** Asks how to lay the network out again, and on an atlas whether to do so afresh. */
export function askOptions(
  layout: Layout,
  about: About,
  apply: (options: Options, isFresh: boolean) => void,
): void {
  const { options, report, nodeAttributes, edgeAttributes } = about;
  const settings = LAYOUTS[layout].settings.map((setting) => ({
    setting,
    control: setting.control(options),
  }));
  const offered = measuresFor(about);
  const measures = offered.map((measure) => ({
    measure,
    box: checkbox(options.measure?.includes(measure) ?? false, () => {}),
  }));
  const roles = ROLES.map((role) => {
    const attributes = NODE_ROLES.some((own) => own === role) ? nodeAttributes : edgeAttributes;
    const names = [...new Set([...attributes, ...(role === "weight" ? offered : [])])];
    return {
      role,
      menu: select([["", "None"], ...names.map((name) => [name, name] as const)], report.roles[role] ?? ""),
    };
  });

  const fresh = checkbox(false, () => {});
  const body = [
    ...settings.map(({ setting, control }) => field(setting.name, control)),
    ...(layout === "atlas" ? [field("A fresh map, not this geography", fresh)] : []),
    element(
      "fieldset",
      { className: "measures" },
      element("legend", {}, "Measures to add to each place"),
      ...measures.map(({ measure, box }) => element("label", {}, box, " ", MEASURE_NAMES[measure])),
    ),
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
    const measure = measures.flatMap(({ measure, box }) => (box.checked ? measure : []));
    const changed = { ...options, roles: chosen, measure };
    for (const { setting, control } of settings) setting.apply(control.value, changed);
    apply(changed, fresh.checked);
  };
  showDialog({ title: "Options", action: "Lay out again", body, onAccept });
}
