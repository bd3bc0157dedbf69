import type { Preview, ReadOptions, Roles } from "../../generated/netatlas";
import { connect } from "../engine/connect";
import { downloadEngine } from "../engine/download";
import { field, keyed, messageOf, refill, select, userText } from "../explorer/widgets";
import { element } from "../viewer/dom";
import { showDialog } from "./dialog";
import { ROLE_NAMES } from "./roles";

export interface Choices {
  readonly reading: ReadOptions;
  readonly roles: Roles;
}

type Menu = readonly (readonly [value: string, text: string])[];

const AUTOMATIC = ["", "Automatic"] as const;
const YES_OR_NO: Menu = [AUTOMATIC, ["true", "Yes"], ["false", "No"]];
const DELIMITERS: Menu = [
  AUTOMATIC,
  [",", "Comma"],
  [";", "Semicolon"],
  ["\t", "Tab"],
  ["|", "Bar"],
  [" ", "Spaces"],
];
const DECIMALS: Menu = [AUTOMATIC, [".", "Point: 1,234.5"], [",", "Comma: 1.234,5"]];
const ENCODINGS: Menu = [
  AUTOMATIC,
  ["windows-1252", "Western"],
  ["macintosh", "Western (Mac)"],
  ["windows-1250", "Central European"],
  ["windows-1257", "Baltic"],
  ["windows-1254", "Turkish"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["shift_jis", "Japanese"],
  ["gb18030", "Simplified Chinese"],
  ["big5", "Traditional Chinese"],
  ["euc-kr", "Korean"],
];

/** Shows the start of a table, and lets the user say how the files are to be read. */
export async function askReading(
  files: File[],
  choices: Choices,
  apply: (choices: Choices) => void,
): Promise<void> {
  const connection = await connect(downloadEngine);
  const body = element("div", { className: "reading" });
  const change = async (changes: Partial<Choices>) => {
    const mine = (choices = { ...choices, ...changes });
    const outcome = await connection.service.preview(files, mine.reading).catch(messageOf);
    if (mine === choices)
      refill(
        body,
        contents(outcome, mine, files.length > 1, (changes) => void change(changes)),
      );
  };
  await change({});
  const title = `How to read ${files.map(({ name }) => name).join(" and ")}`;
  const dialog = showDialog({ title, action: "Make the map", body: [body], onAccept: () => apply(choices) });
  dialog.classList.add("wide");
  dialog.addEventListener("close", () => connection.close());
}

/** The `outcome` is a table's preview, an error's message, or nothing for another format. */
function contents(
  outcome: Preview | string | undefined,
  { reading, roles }: Choices,
  hasNodeTable: boolean,
  change: (changes: Partial<Choices>) => void,
): Node[] {
  const set = (key: keyof ReadOptions, value: string | boolean | undefined) =>
    change({ reading: { ...reading, [key]: value } });
  const menu = (name: string, key: keyof ReadOptions, options: Menu, chosen = String(reading[key] ?? "")) => {
    const parse = (value: string) => (options === YES_OR_NO ? value === "true" : value);
    return field(
      name,
      keyed(
        key,
        select(options, chosen, (value) => set(key, value ? parse(value) : undefined)),
      ),
    );
  };
  const role = (
    key: "edge_weight" | "distance" | "weight" | "level" | "length",
    names: readonly string[] = [],
  ) => {
    // A space is no attribute's name, and an empty one leaves the role unplayed.
    const options: Menu = [[" ", "Automatic"], ["", "None"], ...names.map((name) => [name, name] as const)];
    const onChange = (name: string) =>
      change({ roles: { ...roles, [key]: name === " " ? undefined : name } });
    return field(ROLE_NAMES[key], keyed(key, select(options, roles[key] ?? " ", onChange)));
  };

  const table = typeof outcome === "object" ? outcome : undefined;
  const columns: Menu = table?.columns.map((name, index) => [`#${index + 1}`, name]) ?? [];
  const ends = (table && !table.is_matrix ? table.ends : []).map((column, end) => {
    const pick = (value: string) => {
      // Both ends are fixed, and trade places rather than become the same column.
      const picked = Number(value.slice(1)) - 1;
      const [own, other] = [picked, table?.ends[1 - end] === picked ? column : (table?.ends[1 - end] ?? 0)];
      const [source, target] = (end === 0 ? [own, other] : [other, own]).map((index) => `#${index + 1}`);
      change({ reading: { ...reading, source, target } });
    };
    return field(
      end === 0 ? "Source" : "Target",
      keyed(`end-${end}`, select(columns, `#${column + 1}`, pick)),
    );
  });
  const others = table?.is_matrix
    ? ["weight"]
    : table?.columns.filter((_, column) => !table.ends.includes(column));
  const id = keyed(
    "id",
    element("input", { type: "text", value: reading.id ?? "", placeholder: "Automatic" }),
  );
  id.onchange = () => set("id", id.value || undefined);

  const fields = [
    ...ends,
    role("edge_weight", others),
    role("distance", others),
    ...(table && table.sheets.length > 1
      ? [
          menu(
            "Sheet",
            "sheet",
            table.sheets.map((name) => [name, name]),
            table.sheets[0],
          ),
        ]
      : []),
    ...(outcome === undefined
      ? []
      : [
          menu("Header row", "header", YES_OR_NO),
          menu("Matrix", "matrix", YES_OR_NO),
          menu("Delimiter", "delimiter", DELIMITERS),
          menu("Decimal mark", "decimal", DECIMALS),
        ]),
    menu("Directed", "directed", YES_OR_NO),
    menu("Encoding", "encoding", ENCODINGS),
    ...(hasNodeTable ? [field("Node id column", id)] : []),
    ...(hasNodeTable || !table ? [role("weight"), role("level"), role("length")] : []),
  ];
  const above =
    typeof outcome === "string" ? [element("p", { role: "alert" }, outcome)] : table ? [sample(table)] : [];
  return [...above, element("div", { className: "fields" }, ...fields)];
}

function sample({ columns, rows, ends, is_matrix }: Preview): HTMLElement {
  const row = (tag: "th" | "td", cells: readonly string[]) => {
    const cell = (_: string, column: number) =>
      element(
        tag,
        { className: !is_matrix && ends.includes(column) ? "end" : "" },
        userText(cells[column] ?? ""),
      );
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
