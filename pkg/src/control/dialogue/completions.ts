// Guesses the word that is being typed.

const WORD = /\p{L}[\p{L}\p{M}'’]*[\p{L}\p{M}]/gu;
const LAST_WORD = /\p{L}[\p{L}\p{M}'’]*$/u;
/** Picking a completion takes two words, as one letter does. */
const LEAST_GAIN = 2;
const LONGEST_WORD = 60;

export function wordsIn(text: string): string[] {
  return (text.match(WORD) ?? []).filter((word) => word.length <= LONGEST_WORD).map((word) => word.toLowerCase());
}

export interface Completion {
  word: string;
  /** What is still to be typed. */
  rest: string;
}

export interface Sources {
  /** Latest first. */
  typed: string[];
  page: string;
  /** Commonest first. */
  common: string;
}

/** The words to offer, likeliest first. */
export function lexicon({ typed, page, common }: Sources): string[] {
  const scores = new Map<string, number>();
  const add = (word: string, score: number) => scores.set(word, (scores.get(word) ?? 0) + score);
  const counts = new Map<string, number>();
  for (const word of wordsIn(page)) counts.set(word, (counts.get(word) ?? 0) + 1);
  // What was typed before outranks the page, which outranks all but the commonest words.
  for (const [word, count] of counts) add(word, 1 + Math.min(2, Math.log10(count)));
  typed.forEach((word, age) => add(word, 4 + 4 / (1 + age / 20)));
  wordsIn(common).forEach((word, rank) => add(word, 1.2 / (1 + rank / 100)));
  return [...scores].sort((a, b) => b[1] - a[1]).map(([word]) => word);
}

/** With `whole`, as for an address, all of the text is one word. */
export function complete(words: string[], before: string, whole: boolean, count: number): Completion[] {
  const begun = whole ? before : (LAST_WORD.exec(before)?.[0] ?? "");
  if (begun === "") return [];
  const start = begun.toLowerCase();
  return words
    .filter((word) => word.startsWith(start) && word.length >= start.length + LEAST_GAIN)
    .slice(0, count)
    .map((word) => ({ word: begun + word.slice(start.length), rest: word.slice(start.length) }));
}
