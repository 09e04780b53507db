// Teaches words. A lesson runs on by itself, since its user may be unable to press anything.

import { OwnwordsError, type Samples, type Take } from "../../index.js";
import { explain } from "../../ui/wording.js";
import { fill, type Wording } from "../view.js";
import type { Conversation } from "./conversation.js";

const TAKES = 3;

export interface Lesson {
  word: string;
  purpose: string;
  advice?: Wording;
}

/**
 * - `needed`: cannot be left, and ends when the word comes from elsewhere, as from an import.
 * - `offered`: *next* skips a word, and *choose* ends the lessons.
 */
type Terms = "needed" | "offered";
type Outcome = "taught" | "skipped" | "ended";

/** Teaches each word afresh. Its earlier takes stay until the new ones are stored. Resolves with the words left out. */
export async function giveLessons(talk: Conversation, lessons: Lesson[], terms: Terms): Promise<string[]> {
  const left: string[] = [];
  const recorded = new Set<number>();
  for (const [index, lesson] of lessons.entries()) {
    if (terms === "needed" && talk.knows(lesson.word)) continue;
    const outcome = await giveLesson(talk, lesson, terms, { number: index + 1, count: lessons.length }, recorded);
    talk.inbox.dropWords();
    if (outcome === "skipped") left.push(lesson.word);
    if (outcome === "ended") return [...left, ...lessons.slice(index).map(({ word }) => word)];
  }
  if (terms === "needed") for (const { word } of lessons) await preferImported(talk, word, recorded);
  return left;
}

async function forget({ voice }: Conversation, takes: readonly Take[]): Promise<void> {
  // One may have been deleted elsewhere meanwhile.
  for (const { id, word } of takes) if (voice.takes(word).some((take) => take.id === id)) await voice.forget(word, id);
}

/** What was recorded while its user was busy importing is most likely not the word. */
async function preferImported(talk: Conversation, word: string, recorded: Set<number>): Promise<void> {
  const takes = talk.voice.takes(word);
  const ours = takes.filter(({ id }) => recorded.has(id));
  if (ours.length < takes.length) await forget(talk, ours);
}

/** Nobody may be recorded unawares, nor while they speak to a teaching panel. */
async function mayRecord(talk: Conversation): Promise<boolean> {
  return !talk.deaf && (await talk.presence()) === "in view";
}

/** Resolves with nothing if the vocabulary or the page changed first. */
async function record(talk: Conversation): Promise<Samples | undefined> {
  const { voice, pageEvents } = talk;
  const interrupted = new AbortController();
  const options = { signal: interrupted.signal };
  const interrupt = () => interrupted.abort();
  const allowed = await mayRecord(talk);
  const review = () => void mayRecord(talk).then((now) => now !== allowed && interrupt());
  talk.signal.addEventListener("abort", interrupt, options);
  voice.addEventListener("change", interrupt, options);
  pageEvents.addEventListener("replace", interrupt, options);
  pageEvents.addEventListener("change", review, options);
  review();
  try {
    talk.signal.throwIfAborted();
    if (allowed) return await voice.record(options);
    await new Promise((resolve) => interrupted.signal.addEventListener("abort", resolve));
  } catch (error) {
    if (!interrupted.signal.aborted) throw error;
  } finally {
    interrupt();
  }
  talk.signal.throwIfAborted();
  return undefined;
}

async function giveLesson(
  talk: Conversation,
  lesson: Lesson,
  terms: Terms,
  place: { number: number; count: number },
  recorded: Set<number>,
): Promise<Outcome> {
  const { voice, labels, words, signal } = talk;
  const { word } = lesson;
  // Whoever teaches one of these again may well be giving it the other's sound.
  const escapable = terms === "offered" && word !== words.next && word !== words.choose;
  let advice = lesson.advice;
  let lookAlike: string | undefined;

  async function escapeIn(audio: Samples): Promise<Outcome | undefined> {
    const { best, accepted } = await voice.recognize(audio);
    return !accepted ? undefined : best === words.next ? "skipped" : best === words.choose ? "ended" : undefined;
  }

  async function replace(old: readonly Take[], wanted: number): Promise<Outcome | undefined> {
    for (let take = TAKES - wanted + 1; take <= TAKES;) {
      if (terms === "needed" && voice.takes(word).some(({ id }) => !recorded.has(id))) return "skipped";
      const mayLeave = escapable && take === 1;
      const notes = [
        fill(`${labels.purpose} {meaning}`, { meaning: lesson.purpose }),
        fill(labels.progress, { ...place, take, takes: TAKES }),
        advice ?? [],
        mayLeave ? fill(labels.skipping, { next: words.next, choose: words.choose }) : [],
      ].flat();
      await talk.display.show({
        title: fill(take === 1 ? labels.say : labels.sayAgain, { word }),
        notes,
        layout: "lesson",
      });
      try {
        const audio = await record(talk);
        if (!audio) continue;
        const escape = mayLeave ? await escapeIn(audio) : undefined;
        if (escape) return escape;
        const taught = await voice.teach(word, { audio, signal });
        recorded.add(taught.take.id);
        const fault = taught.warnings.find(({ code }) => code !== "look-alike" && code !== "unlike-others");
        advice = fault && (labels[fault.code] ?? fault.message);
        lookAlike = taught.warnings.find(({ code }) => code === "look-alike")?.word;
        take++;
      } catch (error) {
        if (!(error instanceof OwnwordsError && ["no-speech", "take-too-long"].includes(error.code))) throw error;
        advice = explain(error, labels);
      }
    }
    await forget(talk, old);
    return undefined;
  }

  talk.report("teaching");
  let outcome = await replace(voice.takes(word), TAKES);
  // Each fault earns one more try, so that an unsteady voice is never kept here for ever.
  if (!outcome && lookAlike !== undefined) {
    advice = fill(labels.lookAlike, { other: lookAlike });
    outcome = await replace(voice.takes(word), TAKES);
  }
  const odd = voice.takes(word).find(({ warnings }) => warnings.some(({ code }) => code === "unlike-others"));
  if (!outcome && odd) {
    advice = labels.oddTake;
    outcome = await replace([odd], 1);
  }
  return outcome ?? "taught";
}
