/** The worker's record of a word, as the takes that callers see. */
import { ENGINE_RATE } from "../core/limits.js";
import type { Samples, Take, Warning } from "../core/types.js";
import type { StoredTake, WordState } from "../worker/service.js";

type Fault = StoredTake["advice"][number] | "unlike-others";

const ADVICE: Record<Fault, string> = {
  quiet: "This take is very quiet. Move closer to the microphone.",
  clipped: "This take is so loud that it distorts. Move back from the microphone.",
  noisy: "There is a lot of noise behind this take. Try somewhere quieter.",
  "cut-off": "The word may be cut off. Leave a moment of silence before and after it.",
  "unlike-others": "This take does not sound like the word's other takes. Listen to it, and redo it if it is wrong.",
};

export function lookAlikeWarning(word: string, other: string): Warning {
  const message = `"${word}" sounds like "${other}", and may be mistaken for it. Change one of them.`;
  return { code: "look-alike", message, word: other };
}

function warning(code: Fault): Warning {
  return { code, message: ADVICE[code] };
}

export function takesOf(
  { word, takes, oddTakes }: WordState,
  readAudio: (id: number) => Promise<Samples>,
): readonly Take[] {
  return Object.freeze(
    takes.map(({ id, samples, start, end, advice }, index) => ({
      id,
      word,
      seconds: samples / ENGINE_RATE,
      start,
      end,
      warnings: [...advice, ...(oddTakes.includes(index) ? (["unlike-others"] as const) : [])].map(warning),
      audio: () => readAudio(id),
    })),
  );
}
