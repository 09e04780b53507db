// The words that stand for one key each. A digit's or a letter's word is that character.

import type { Conversation } from "./conversation.js";

export const DIGITS = Array.from("1234567890");

function free(talk: Conversation, words: string[]): string[] {
  return words.filter((word) => !talk.commandFor(word));
}

export function digitWords(talk: Conversation): string[] {
  return free(talk, DIGITS);
}

export function letterWords(talk: Conversation): string[] {
  return free(talk, talk.labels.keys.match(/\p{L}/gu) ?? []);
}

/** Taught along with the alphabet. */
export function editingWords({ labels }: Conversation): Record<"space" | "erase", string> {
  return { space: labels.space.toLowerCase(), erase: labels.erase.toLowerCase() };
}

export function taughtCharacters(talk: Conversation): string[] {
  return [...digitWords(talk), ...letterWords(talk)].filter((word) => talk.knows(word));
}
