import { select } from "../explorer/controls/widgets";
import { element } from "../viewer/dom";

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** A kind of value as text, which is the same in the address and in the options dialog. */
export interface Kind<Value> {
  /** Nothing, if the text is empty or makes no sense. */
  parse(text: string): Value | undefined;
  format(value: Value): string;
  /** Without a text, it shows the default. */
  control(text: string | undefined): Control;
}

export function whole(placeholder: string, min = 0, max = 2 ** 32 - 1): Kind<number> {
  return {
    parse: (text) => (/^\d+$/.test(text) ? Math.min(Number(text), max) : undefined),
    format: String,
    control: (value = "") =>
      element("input", { type: "number", value, min: String(min), max: String(max), placeholder }),
  };
}

export function text(placeholder: string): Kind<string> {
  return {
    parse: (given) => given.trim() || undefined,
    format: String,
    control: (value = "") => element("input", { type: "text", value, placeholder }),
  };
}

/** The first is the default. */
export function choice<Value extends string | boolean>(...choices: [Value, name: string][]): Kind<Value> {
  return {
    parse: (text) => choices.find(([value]) => String(value) === text)?.[0],
    format: String,
    control: (text = "") =>
      select(
        choices.map(([value, name]) => [String(value), name]),
        text,
      ),
  };
}

const RATIO = String.raw`\s*(\d*\.?\d+)\s*(?::\s*(\d*\.?\d+)\s*)?`;

/** Width over height, as `W:H`. */
export function ratio(placeholder: string): Kind<number> {
  return {
    parse(text) {
      const [, width, height = "1"] = new RegExp(`^${RATIO}$`).exec(text) ?? [];
      const value = Number(width) / Number(height);
      return Number.isFinite(value) ? value : undefined;
    },
    format(value) {
      const heights = Array.from({ length: 300 }, (_, index) => index + 1);
      const height = heights.find((height) => Math.round(value * height) / height === value);
      return height ? `${Math.round(value * height)}:${height}` : `${value}:1`;
    },
    control: (value = "") =>
      element("input", {
        type: "text",
        value,
        placeholder,
        pattern: RATIO,
        title: "Width:height, as in 16:9",
      }),
  };
}

const SIZE = String.raw`\s*(\d*\.?\d+)\s*[xX×]\s*(\d*\.?\d+)\s*`;

/** In pixels, as `WxH`. */
export function size(placeholder: string): Kind<[number, number]> {
  return {
    parse(text) {
      const match = new RegExp(`^${SIZE}$`).exec(text);
      return match ? [Number(match[1]), Number(match[2])] : undefined;
    },
    format: (sides) => sides.join("x"),
    control: (value = "") =>
      element("input", {
        type: "text",
        value,
        placeholder,
        pattern: SIZE,
        title: "In pixels, as in 800x600",
      }),
  };
}

export function within(least: number, most: number, placeholder: string): Kind<number> {
  return {
    parse: (text) => (/^\d*\.?\d+$/.test(text) ? Math.min(Math.max(Number(text), least), most) : undefined),
    format: String,
    control: (value = "") =>
      element("input", {
        type: "number",
        value,
        min: String(least),
        max: String(most),
        step: "any",
        placeholder,
      }),
  };
}

/** One to a line, since names may hold any other separator. */
export function names(placeholder: string): Kind<string[]> {
  return {
    parse(text) {
      const lines = text
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean);
      return lines.length > 0 ? lines : undefined;
    },
    format: (lines) => lines.join("\n"),
    control: (value = "") => element("textarea", { value, placeholder, rows: 3, spellcheck: false }),
  };
}
