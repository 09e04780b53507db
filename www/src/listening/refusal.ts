// Why something that was said was not taken for a word, where that can be told.

import type { Samples, Utterance } from "ownwords";
import { LEVELS_PER_SECOND, SILENCE_DB } from "./levels.js";

export type Refusal =
  | { reason: "faint" | "noisy" | "unknown" }
  | { reason: "between"; words: [string, string] }
  | { reason: "other-voice"; word: string };

export interface Conditions {
  /** In dBFS. */
  background: number;
  onlyMyVoice: boolean;
  sensitivity: number;
}

/** The loudest twentieth of a second. Speech peaks about 10 dB higher, which is where a take is called quiet. */
const FAINT_BELOW_DB = -50;
const NOISY_WITHIN_DB = 15;
/** A room that is quieter than this is not to blame. */
const QUIET_ROOM_DB = -60;
/** Under this confidence, a sound is nothing like the word. */
export const PLAUSIBLE = 0.02;
/** The share of the best word's confidence that makes the second a rival. */
const RIVAL_SHARE = 0.25;

function loudestLevel({ samples, sampleRate }: Samples): number {
  const length = Math.round(sampleRate / LEVELS_PER_SECOND);
  let loudest = SILENCE_DB;
  for (let start = 0; start + length <= samples.length; start += length) {
    const block = samples.subarray(start, start + length);
    const mean = block.reduce((sum, sample) => sum + sample, 0) / length;
    const power = block.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / length;
    loudest = Math.max(loudest, 10 * Math.log10(power));
  }
  return loudest;
}

export function explainRefusal({ audio, ranking: [best, second] }: Utterance, conditions: Conditions): Refusal {
  const { background, onlyMyVoice, sensitivity } = conditions;
  const level = loudestLevel(audio);
  if (level - background < NOISY_WITHIN_DB) return { reason: background > QUIET_ROOM_DB ? "noisy" : "faint" };
  if (level < FAINT_BELOW_DB) return { reason: "faint" };
  if (!best || best.confidence < PLAUSIBLE) return { reason: "unknown" };
  // From the middle sensitivity up, a confidence of a half is accepted, so only the voice can have been wrong.
  if (onlyMyVoice && sensitivity >= 0.5 && best.confidence >= 0.5) return { reason: "other-voice", word: best.word };
  if (second && second.confidence >= RIVAL_SHARE * best.confidence) {
    return { reason: "between", words: [best.word, second.word] };
  }
  return { reason: "unknown" };
}
