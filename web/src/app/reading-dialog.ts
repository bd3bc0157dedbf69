import type { Options, Preview, ReadOptions } from "../../generated/netatlas";
import { connect } from "../engine/connect";
import { uploads } from "../engine/uploads";
import { downloadEngine } from "./engine";
import { field, keyed, refill, select, userText } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";
import { showDialog } from "./dialog";
import { RESHAPING } from "./layouts";
import { errorInPageWords } from "./messages";
import { type Menu, MENUS, NONE, READING_NAMES, YES_OR_NO } from "./reading-options";
import { ROLE_NAMES } from "./roles";

export interface Choices {
  readonly reading: ReadOptions;
  readonly options: Options;
}

/** The dialog at one moment. */
interface Form extends Choices {
  /** Nothing for another format, or after an error. */
  readonly table?: Preview;
  readonly change: (changes: Partial<Choices>) => void;
}

/** The options that tell one reading of a table from another. */
const NO_SHAPE = { shape: undefined, source: undefined, target: undefined, matrix: undefined };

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
      return change({ reading: withShapeOf(readings[0][1], mine.reading) });
    }
    const form = { ...mine, table, change: (changes: Partial<Choices>) => void change(changes) };
    refill(body, [
      ...(typeof outcome === "string" ? [element("p", { role: "alert" }, outcome)] : []),
      ...(table?.columns.length ? [sample(table)] : []),
      ...(readings.length > 0 ? [offer(readings, form)] : []),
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
  };
  await change({});
  const title = `How to read ${files.map(({ name }) => name).join(" and ")}`;
  const dialog = showDialog({ title, action: "Make the map", body: [body], onAccept: () => apply(choices) });
  dialog.classList.add("wide");
  dialog.addEventListener("close", () => connection.close());
}

function withShapeOf({ shape, source, target }: ReadOptions, reading: ReadOptions): ReadOptions {
  return { ...reading, ...NO_SHAPE, shape, source, target };
}

function offer(readings: Preview["readings"], { reading, change }: Form): HTMLElement {
  const choices = readings.map(([words, own], index) => {
    const checked = (["shape", "source", "target"] as const).every((key) => own[key] === reading[key]);
    const onchange = () => change({ reading: withShapeOf(own, reading) });
    const radio = keyed(
      `reading-${index}`,
      element("input", { type: "radio", name: "reading", checked, onchange }),
    );
    return element("label", {}, radio, userText(words[0].toUpperCase() + words.slice(1)));
  });
  const legend = element("legend", {}, "This table can be read in several ways");
  return element("fieldset", { className: "readings" }, legend, ...choices);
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
  const others = table?.ends.length ? table.columns.filter((_, column) => !table.ends.includes(column)) : [];

  return [
    ...(table?.is_bibliography || reading.relate ? [menu("relate")] : []),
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

/** A menu for the first and for the last of the columns that name nodes. */
function endFields({ table, reading, change }: Form): Node[] {
  if (!table || !["edges", "records", "groups"].includes(table.shape)) return [];
  const columns: Menu = table.columns.map((name, index) => [`#${index + 1}`, name]);
  const ends = table.ends.filter((_, at) => at === 0 || at === table.ends.length - 1);
  return ends.map((column, end) => {
    const pick = (value: string) => {
      // Both ends are fixed, and trade places rather than become the same column.
      const picked = Number(value.slice(1)) - 1;
      const chosen = ends.map((other, at) => (at === end ? picked : other === picked ? column : other));
      const [source, target] = chosen.map((index) => `#${index + 1}`);
      const shape = table.shape === "edges" ? reading.shape : table.shape;
      change({ reading: { ...reading, shape, source, target } });
    };
    return field(
      READING_NAMES[end ? "target" : "source"],
      keyed(`end-${end}`, select(columns, `#${column + 1}`, pick)),
    );
  });
}

function sample({ columns, rows, ends }: Preview): HTMLElement {
  const row = (tag: "th" | "td", cells: readonly string[]) => {
    const cell = (_: string, column: number) =>
      element(tag, { className: ends.includes(column) ? "end" : "" }, userText(cells[column] ?? ""));
    return element("tr", {}, ...columns.map(cell));
  };
  const table = element(
    "table",
    {},
    element("thead", {}, row("th", columns)),
    element("tbody", {}, ...rows.map((cells) => row("td", cells))),
  );
  return element(
    "div",
    { className: "sample", tabIndex: 0, role: "region", ariaLabel: "The first rows" },
    table,
  );
}
