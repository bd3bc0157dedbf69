import type { Classes } from "../../generated/netatlas";

const MOST_CLASSES = 8;
const MISSING = ["", "#div/0!", "na", "n/a", "#n/a", "nan", "null", "none", "-", "?"];

/** The classes that the core makes of words or of a few whole numbers. It alone knows those of other values. */
export function typesOf(values: readonly unknown[]): Classes | undefined {
  if (!values.every(isPlain)) return undefined;
  const texts = values.map((value) => String(value ?? ""));
  const counts = new Map<string, number>();
  for (const text of texts) if (!isMissing(text)) counts.set(text, (counts.get(text) ?? 0) + 1);

  const distinct = [...counts.keys()];
  const isOrdered = distinct.every((text) => Number.isFinite(Number(text)));
  if (isOrdered && (distinct.length > MOST_CLASSES || !distinct.every(isWholeNumber))) return undefined;
  const commonestFirst = (a: string, b: string) =>
    (counts.get(b) ?? 0) - (counts.get(a) ?? 0) || (a < b ? -1 : 1);
  const proper = distinct
    .sort(isOrdered ? (a, b) => Number(a) - Number(b) : commonestFirst)
    .slice(0, MOST_CLASSES);
  const present = distinct.length > proper.length ? [...proper, "Other"] : proper;
  const classOf = (text: string) => {
    if (isMissing(text)) return present.length;
    return proper.includes(text) ? proper.indexOf(text) : proper.length;
  };
  return {
    names: texts.some(isMissing) ? [...present, "No value"] : present,
    proper: proper.length,
    isOrdered,
    ofPlace: Uint8Array.from(texts, classOf),
  };
}

function isPlain(value: unknown): value is string | number | boolean | null | undefined {
  return value === null || typeof value !== "object";
}

function isMissing(text: string): boolean {
  return MISSING.includes(text.trim().toLowerCase());
}

function isWholeNumber(text: string): boolean {
  return /^(0|-?[1-9]\d{0,14})$/.test(text);
}
