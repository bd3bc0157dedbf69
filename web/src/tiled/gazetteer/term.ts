// The twin of the core's query/term.rs. A test holds them equal.

const SHORTEST_WITH_TYPO = 4;
export const PREFIX_QUALITY = 0.85;

/** How well a word matches what was typed: from 0 for not at all to 1 for the whole word. */
export type Matcher = (word: string) => number;

export function matcher(term: string): Matcher {
  const mayBeInside = new TextEncoder().encode(term).length >= 3;
  const mayHaveTypo = (term.match(/\p{Alphabetic}/gu)?.length ?? 0) >= SHORTEST_WITH_TYPO;
  return (word) => {
    if (word.startsWith(term)) return word === term ? 1 : PREFIX_QUALITY;
    const rest = mayHaveTypo ? restAfterTypo(term, word) : Infinity;
    if (rest === 0) return 0.55;
    if (mayBeInside && word.includes(term)) return 0.5;
    return rest < Infinity ? 0.35 : 0;
  };
}

/** If `term` is the start of `word` but for one wrong, missing, extra or swapped letter: the length of the rest. */
function restAfterTypo(term: string, word: string): number {
  let same = 0;
  while (term[same] === word[same]) same++;
  const [typed, own] = [term.slice(same), word.slice(same)];
  const rest = (skipTyped: number, skipOwn: number) => {
    const [start, whole] = [typed.slice(skipTyped), own.slice(skipOwn)];
    return whole.startsWith(start) ? whole.length - start.length : Infinity;
  };
  const isSwapped = typed[0] === own[1] && typed[1] === own[0];
  return Math.min(rest(1, 1), rest(0, 1), rest(1, 0), isSwapped ? rest(2, 2) : Infinity);
}
