// Which words there are to teach, and which of them set-up asks for.

import { canonical } from "../../ui/wording.js";
import { COMMANDS, type Command } from "../labels.js";
import type { Spot } from "../page/spots.js";
import { fill } from "../view.js";
import type { Conversation } from "./conversation.js";
import { giveLessons, type Lesson } from "./lessons.js";
import { recall, remember } from "./memory.js";
import { digitWords, editingWords, letterWords } from "./spelling-words.js";

export function commandLessons({ words, labels }: Conversation, commands: readonly Command[] = COMMANDS): Lesson[] {
  return commands.map((command) => ({ word: words[command], purpose: labels[command] }));
}

export function digitLessons(talk: Conversation): Lesson[] {
  return digitWords(talk).map((word) => ({ word, purpose: word }));
}

export function alphabetLessons(talk: Conversation): Lesson[] {
  const examples = talk.labels.letterExamples.split(" ");
  return [...letterWords(talk), ...Object.values(editingWords(talk))].map((word) => {
    const example = word.length === 1 ? examples.find((example) => example.startsWith(word)) : undefined;
    return { word, purpose: word, advice: example && fill(talk.labels.letterAdvice, { example }) };
  });
}

/** A control's shortcut is stored under this word, so it travels with the vocabulary and fits any control of that name. */
export function wordForName(talk: Conversation, control: Spot): string {
  return canonical(talk.labels.ownWord.replace("{name}", () => talk.nameOf(control)));
}

/** The words of the page's `data-voice` attributes. */
export async function pageLessons(talk: Conversation): Promise<Lesson[]> {
  const lessons = new Map<string, Lesson>();
  for (const control of await talk.page.withOwnWords()) {
    const word = canonical(control.word ?? "");
    if (word && !talk.commandFor(word) && !lessons.has(word))
      lessons.set(word, { word, purpose: wordForName(talk, control) });
  }
  return [...lessons.values()];
}

export function untaught(talk: Conversation, lessons: Lesson[]): Lesson[] {
  return lessons.filter(({ word }) => !talk.knows(word));
}

/** The two words without which nothing works. */
export async function teachFirstWords(talk: Conversation): Promise<void> {
  await giveLessons(talk, untaught(talk, commandLessons(talk, ["next", "choose"])), "needed");
}

/** Only for someone who has all eight commands, and so has sounds to spare. Each word is offered once. */
export async function offerPageWords(talk: Conversation): Promise<void> {
  if (untaught(talk, commandLessons(talk)).length > 0) return;
  const skipped = recall("skipped");
  const lessons = untaught(talk, await pageLessons(talk)).filter(({ word }) => !skipped.includes(word));
  remember("skipped", await giveLessons(talk, lessons, "offered"));
}
