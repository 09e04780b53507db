// Lays out the keys. Each keeps its words from one letter to the next, so that they can be learnt.

import type { Completion } from "./completions.js";
import type { Conversation } from "./conversation.js";
import { BRANCHES, listOf } from "./picking.js";
import { editingWords, taughtCharacters } from "./spelling-words.js";
import { balance, type Group, type Option } from "./trees.js";

export const COMPLETIONS = 3;
const NUMERIC = /[\d.:+-]/;

export type Stroke =
  | { kind: "text"; text: string }
  | { kind: "completion"; text: string }
  | { kind: "erase" | "eraseWord" | "capital" | "enter" | "caret" };

export interface Keyboard {
  tree: Group<Stroke>;
  /** The keys that have a word of their own. */
  unlisted: Map<string, Stroke>;
}

export function layOut(talk: Conversation, completions: Completion[], capital: boolean, numeric: boolean): Keyboard {
  const { labels } = talk;
  const character = (key: string): Option<Stroke> => {
    const text = capital ? key.toUpperCase() : key;
    return { label: text, value: { kind: "text", text } };
  };
  const special = (kind: Exclude<Stroke["kind"], "text" | "completion">): Option<Stroke> => ({
    label: labels[kind],
    value: { kind },
  });
  const editing = editingWords(talk);
  const own = new Map([
    ...taughtCharacters(talk).map((key) => [key, character(key)] as const),
    [editing.space, { label: labels.space, value: { kind: "text", text: " " } }],
    [editing.erase, special("erase")],
  ] satisfies (readonly [string, Option<Stroke>])[]);
  const spaceAndErase = Object.values(editing).flatMap((word) => (talk.knows(word) ? [] : (own.get(word) ?? [])));

  const keys = Array.from(labels.keys).filter((key) => !own.has(key));
  const isMain = (key: string) => (numeric ? NUMERIC : /\p{L}/u).test(key);
  const [common, rare] = [false, true].map((wanted) =>
    keys.filter((key) => isMain(key) && labels.rareKeys.includes(key) === wanted).map(character),
  );
  const main = [...(common ?? []), ...spaceAndErase, ...(rare ?? [])];
  const symbols = { label: labels.otherKeys, ...listOf(keys.filter((key) => !isMain(key)).map(character)) };
  const others = (["enter", "capital", "caret", "eraseWord"] as const).map(special);
  const guesses = Array.from({ length: COMPLETIONS }, (_, index): Option<Stroke> | undefined => {
    const guess = completions[index];
    return guess && { label: guess.word, value: { kind: "completion", text: guess.rest } };
  });

  const unlisted = new Map([...own].map(([word, { value }]) => [word, value]));
  // With an alphabet taught, the words that led to letters are free for completions.
  if (main.length <= spaceAndErase.length)
    return { unlisted, tree: { branches: [...guesses, symbols, listOf([...main, ...others])] } };
  const { branches } = balance(main, BRANCHES - 1, BRANCHES);
  const rows = Array.from({ length: BRANCHES - 1 }, (_, index) => branches[index]);
  return {
    unlisted,
    tree: { branches: [...rows, { branches: [...guesses, symbols, { label: labels.editingKeys, branches: others }] }] },
  };
}
