// The twin of the core's query/fold.rs, which folded the index. A test holds them equal.

const ACCENTS = /[\u0300-\u036f\u0591-\u05bd\u064b-\u065f\ufe00-\ufe0f]|\u0640/gu;
const GAPS = /[\p{White_Space}!-/:-@[-`{-~\u2010-\u205e、。]/u;
const SPELLINGS: Partial<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  ı: "i",
  ς: "σ",
};

/** In lower case and without accents. */
export function wordsOf(text: string): string[] {
  const letters = text.normalize("NFKD").toLowerCase().replace(ACCENTS, "");
  const plain = Array.from(letters, (letter) => SPELLINGS[letter] ?? letter).join("");
  const words = plain.split(GAPS).filter(Boolean);
  return words.length > 0 ? words : plain.split(/\p{White_Space}/u).filter(Boolean);
}
