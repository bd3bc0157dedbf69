import type { Preview, ReadOptions } from "../../generated/netatlas";
import { connect } from "../engine/connect";
import { uploads } from "../engine/uploads";
import { downloadEngine } from "../engine/packed";
import { count, field, keyed, refill, select, userText } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { showDialog } from "./dialog";
import { RESHAPING } from "./layouts";
import { errorInPageWords } from "./messages";
import { type Choices, type Form, type Menu, MENUS, NONE, READING_NAMES, YES_OR_NO } from "./reading-options";
import { endFields, NO_SHAPE, sample } from "./reading-sample";
import { ROLE_NAMES } from "./roles";

/** Larger files are not read merely to count what they hold. */
const MOST_BYTES_COUNTED = 8e6;

/** Shows the start of a table, and lets the user say how the files are to be read. */
export async function askReading(
  files: File[],
  choices: Choices,
  apply: (choices: Choices) => void,
): Promise<void> {
  const connection = await connect(downloadEngine);
  const body = element("div", { className: "reading" });
  // They stay on offer after one has been chosen, when the table is no longer ambiguous.
  let readings: Preview["readings"] = [];
  const change = async (changes: Partial<Choices>): Promise<void> => {
    const mine = (choices = { ...choices, ...changes });
    const outcome = await uploads(files, connection.service)
      .then((all) => connection.service.preview(all, mine.reading))
      .catch(errorInPageWords);
    if (mine !== choices) return;
    const table = typeof outcome === "object" ? outcome : undefined;
    if (table?.readings.length && readings.length === 0) {
      readings = table.readings;
      if (!readings.some(([, own]) => hasShapeOf(own, mine.reading)))
        return change({ reading: { ...mine.reading, ...NO_SHAPE, ...shapeOf(readings[0][1]) } });
    }
    const outlook = element("p", { role: "status", className: "outlook" });
    const form = { ...mine, table, change: (changes: Partial<Choices>) => void change(changes) };
    refill(body, [
      ...(typeof outcome === "string" ? [element("p", { role: "alert" }, outcome)] : []),
      ...(table?.columns.length ? [sample(table, form)] : []),
      ...(readings.length > 0 ? [offer(readings, form)] : []),
      outlook,
      element(
        "div",
        { className: "fields" },
        ...fields(
          form,
          outcome !== undefined && !table?.is_bibliography,
          files.length > 1 && !table?.is_bibliography,
        ),
      ),
    ]);
    if (table && files.reduce((bytes, { size }) => bytes + size, 0) <= MOST_BYTES_COUNTED)
      void uploads(files, connection.service)
        .then((all) => connection.service.count(all, mine.reading))
        .then(
          ({ nodes, edges }) => `This gives ${count(nodes, "node")} and ${count(edges, "edge")}.`,
          errorInPageWords,
        )
        .then((words) => (outlook.textContent = words));
  };
  await change({});
  const title = `How to read ${files.map(({ name }) => name).join(" and ")}`;
  const dialog = showDialog({ title, action: "Make the map", body: [body], onAccept: () => apply(choices) });
  dialog.classList.add("wide");
  dialog.addEventListener("close", () => connection.close());
}

function shapeOf({ shape, source, target, relate, similar_by = [] }: ReadOptions): ReadOptions {
  return { shape, source, target, relate, similar_by: similar_by.length > 0 ? similar_by : undefined };
}

function hasShapeOf(own: ReadOptions, reading: ReadOptions): boolean {
  return JSON.stringify(shapeOf(own)) === JSON.stringify(shapeOf(reading));
}

function offer(readings: Preview["readings"], { table, reading, change }: Form): HTMLElement {
  const choices = readings.map(([words, own], index) => {
    const onchange = () => change({ reading: { ...reading, ...NO_SHAPE, ...shapeOf(own) } });
    const radio = keyed(
      `reading-${index}`,
      element("input", { type: "radio", name: "reading", checked: hasShapeOf(own, reading), onchange }),
    );
    return element("label", {}, radio, userText(words[0].toUpperCase() + words.slice(1)));
  });
  const question = table?.is_bibliography
    ? "What should the map show?"
    : "This table can be read in several ways";
  return element("fieldset", { className: "readings" }, element("legend", {}, question), ...choices);
}

function fields(form: Form, isTable: boolean, hasNodeTable: boolean): Node[] {
  const { table, reading, options, change } = form;
  const set = (key: keyof ReadOptions, value: string | boolean | undefined) =>
    change({ reading: { ...reading, ...(key === "shape" && NO_SHAPE), [key]: value } });
  const menu = (key: keyof typeof MENUS) => {
    const parse = (value: string) =>
      MENUS[key] === YES_OR_NO ? value === "true" : value === NONE ? "" : value;
    const chosen = reading[key] === "" ? NONE : String(reading[key] ?? "");
    const onChange = (value: string) => set(key, value ? parse(value) : undefined);
    return field(READING_NAMES[key], keyed(key, select(MENUS[key], chosen, onChange)));
  };
  const role = (key: "edge_weight" | "distance" | "weight" | "level" | "length", names: string[] = []) => {
    // A space is no attribute's name, and an empty one leaves the role unplayed.
    const menu: Menu = [[" ", "Automatic"], ["", "None"], ...names.map((name) => [name, name] as const)];
    const onChange = (name: string) =>
      change({
        options: { ...options, roles: { ...options.roles, [key]: name === " " ? undefined : name } },
      });
    return field(ROLE_NAMES[key], keyed(key, select(menu, options.roles?.[key] ?? " ", onChange)));
  };
  const reshaping = RESHAPING.map((setting) => {
    const control = keyed(setting.key, setting.control(options));
    // It changes no preview, and a redrawn form would lose what is being typed.
    control.oninput = () => setting.apply(control.value, options);
    return field(setting.name, control);
  });
  const id = keyed(
    "id",
    element("input", { type: "text", value: reading.id ?? "", placeholder: "Automatic" }),
  );
  id.onchange = () => set("id", id.value || undefined);
  const sheets = table?.sheets.map((name) => [name, name] as const) ?? [];
  const others =
    table?.ends.length && table.shape !== "vectors"
      ? table.columns.filter((_, column) => !table.ends.includes(column))
      : [];

  return [
    ...(isTable ? [menu("shape"), menu("two_mode")] : []),
    ...endFields(form),
    role("edge_weight", others),
    role("distance", others),
    ...reshaping,
    ...(sheets.length > 1
      ? [
          field(
            READING_NAMES.sheet,
            keyed(
              "sheet",
              select(sheets, sheets[0][0], (name) => set("sheet", name)),
            ),
          ),
        ]
      : []),
    ...(isTable ? [menu("header"), menu("delimiter"), menu("separator"), menu("decimal")] : []),
    menu("dates"),
    menu("directed"),
    menu("encoding"),
    ...(hasNodeTable ? [field(READING_NAMES.id, id)] : []),
    ...(hasNodeTable || !table ? [role("weight"), role("level"), role("length")] : []),
  ];
}
