// The Web Speech API's results, which are array-like and also have `item()`.

import type { Candidate } from "../index.js";

type List<Item> = readonly Item[] & { item(index: number): Item | null };

export type Result = List<{ readonly transcript: string; readonly confidence: number }> & { readonly isFinal: boolean };

export interface ResultEvent extends Event {
  readonly resultIndex: number;
  readonly results: List<Result>;
}

export interface FailureEvent extends Event {
  readonly error: "not-allowed" | "service-not-allowed" | "audio-capture" | "aborted";
  readonly message: string;
}

function list<Item>(items: readonly Item[]): List<Item> {
  return Object.assign([...items], { item: (index: number) => items[index] ?? null });
}

export function result(candidates: readonly Candidate[], isFinal = true): Result {
  const alternatives = candidates.map(({ word, confidence }) => ({ transcript: word, confidence }));
  return Object.assign(list(alternatives), { isFinal });
}

export function resultEvent(type: "result" | "nomatch", results: readonly Result[]): ResultEvent {
  return Object.assign(new Event(type), { resultIndex: results.length - 1, results: list(results) });
}

export function failureEvent(error: FailureEvent["error"], message: string): FailureEvent {
  return Object.assign(new Event("error"), { error, message });
}
