/** The steps of a sentence: checked for callers that have no type checker, and read back from what was heard. */
import { MAX_LISTED_WORDS, MAX_SENTENCE_WORDS, MAX_SENTENCES, MAX_WORD_CHARS } from "./limits.js";
import { invalid, spell } from "./settings.js";

export interface CheckedStep {
  readonly slot?: string;
  readonly words: readonly string[];
  readonly min: number;
  readonly max: number;
}

export type Pattern = readonly CheckedStep[];

export function checkSteps(steps: unknown): Pattern {
  if (!Array.isArray(steps) || steps.length === 0) throw invalid("A sentence needs an array of at least one step.");
  const tooLong = `A sentence can be at most ${MAX_SENTENCE_WORDS} words long, with every slot at its max.`;
  if (steps.length > MAX_SENTENCE_WORDS) throw invalid(tooLong);
  const pattern = Array.from(steps, (step: unknown, index) => checkStep(step, `Step ${index + 1} of the sentence`));
  const names = pattern.flatMap(({ slot }) => slot ?? []);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice !== undefined) throw invalid(`The sentence has two slots named "${twice}".`);
  if (pattern.every(({ min }) => min === 0)) throw invalid("A sentence needs at least one step that is not optional.");
  if (pattern.reduce((sum, { max }) => sum + max, 0) > MAX_SENTENCE_WORDS) throw invalid(tooLong);
  return pattern;
}

/** Whether one listener can hold them all. */
export function checkRoomFor(patterns: readonly Pattern[]): void {
  if (patterns.length > MAX_SENTENCES) throw invalid(`There can be at most ${MAX_SENTENCES} sentences at a time.`);
  checkListed(patterns.flat().reduce((sum, { words }) => sum + words.length, 0));
}

/** Each slot's words, from the words that were heard and the number of each one's step. */
export function slotsOf(pattern: Pattern, heard: readonly { step: number; word: string }[]): Record<string, string[]> {
  const wordsAt = (index: number): string[] => heard.filter(({ step }) => step === index).map(({ word }) => word);
  return Object.fromEntries(pattern.flatMap(({ slot }, index) => (slot === undefined ? [] : [[slot, wordsAt(index)]])));
}

function checkStep(step: unknown, where: string): CheckedStep {
  if (typeof step === "string") return { words: [checkWord(step, where)], min: 1, max: 1 };
  if (typeof step !== "object" || step === null || Array.isArray(step))
    throw invalid(`${where} must be a word, or a slot such as { slot: "level", words: ["one", "two"] }.`);
  const { slot, words, min = 1, max = 1, ...others } = step as Record<string, unknown>;
  const [stray] = Object.keys(others);
  if (stray !== undefined) throw invalid(`${where} has "${stray}". A slot has only slot, words, min and max.`);
  if (typeof slot !== "string" || slot === "") throw invalid(`${where} needs a name, as its slot.`);
  if (!Array.isArray(words) || words.length === 0) throw invalid(`${where} needs words: an array of at least one.`);
  checkListed(words.length);
  if (!isCount(min) || !isCount(max)) throw invalid(`${where} needs whole numbers from 0 for min and max.`);
  if (max < Math.max(min, 1))
    throw invalid(`${where} has min ${min} and max ${max}. Its max must be at least 1, and no less than its min.`);
  return { slot, words: [...new Set(Array.from(words, (word: unknown) => checkWord(word, where)))], min, max };
}

function checkWord(word: unknown, where: string): string {
  if (typeof word !== "string") throw invalid(`${where} has a word that is not a string.`);
  const spelled = spell(word);
  if (spelled === "") throw invalid(`${where} has a word that is empty.`);
  if (Array.from(spelled.slice(0, 2 * MAX_WORD_CHARS + 1)).length > MAX_WORD_CHARS)
    throw invalid(`${where} has a word of more than ${MAX_WORD_CHARS} characters.`);
  return spelled;
}

function checkListed(words: number): void {
  if (words > MAX_LISTED_WORDS) throw invalid(`Sentences can list at most ${MAX_LISTED_WORDS} words in all.`);
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && Number(value) >= 0;
}
