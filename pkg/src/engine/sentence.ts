/** Hands a sentence to a listener through its own memory, so that the audio thread need not encode or allocate. */
import type { Listener } from "../../wasm/ownwords.js";
import type { Pattern } from "../core/steps.js";

export interface PackedSentence {
  /** Every step's words, one after another, in UTF-8. */
  text: Uint8Array;
  steps: { min: number; max: number; wordBytes: Uint16Array }[];
}

export function packSentence(pattern: Pattern): PackedSentence {
  const encoder = new TextEncoder();
  const wordBytes = (words: readonly string[]): Uint16Array =>
    Uint16Array.from(words, (word) => encoder.encode(word).length);
  return {
    text: encoder.encode(pattern.flatMap(({ words }) => words).join("")),
    steps: pattern.map(({ words, min, max }) => ({ min, max, wordBytes: wordBytes(words) })),
  };
}

export function setSentence(
  listener: Listener,
  memory: WebAssembly.Memory,
  key: number,
  { text, steps }: PackedSentence,
): void {
  const room = new Uint8Array(memory.buffer, listener.wordAddress());
  let read = 0;
  for (const { min, max, wordBytes } of steps) {
    for (const length of wordBytes) {
      for (let n = 0; n < length; n++) room[n] = text[read++] ?? 0;
      listener.listWord(length);
    }
    listener.endStep(min, max);
  }
  listener.setSentence(key);
}
