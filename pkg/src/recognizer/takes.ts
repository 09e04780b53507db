/** The worker's record of a word, as the takes that callers see. */
import { SAMPLE_RATE } from "../core/limits.js";
import type { Samples, Take, Warning } from "../core/types.js";
import type { StoredTake, WordState } from "../engine/snapshot.js";

type Fault = StoredTake["advice"][number] | "unlike-others" | "lost";

const ADVICE: Record<Fault, string> = {
  quiet: "This take is very quiet. Move closer to the microphone.",
  clipped: "This take is so loud that it distorts. Move back from the microphone.",
  noisy: "There is a lot of noise behind this take. Try somewhere quieter.",
  "cut-off": "The word may be cut off. Leave a moment of silence before and after it.",
  "other-sound": "Other talk or sound may have got into this take. Listen to it, and redo it nearer the microphone.",
  "noise-like":
    "This is too like everyday noise, so it may be missed or fire by itself. Pick a longer or voiced sound.",
  repeated: "This take holds the word several times. Say it once, unless the repeats are what you mean to teach.",
  "unlike-others": "This take does not sound like the word's other takes. Listen to it, and redo it if it is wrong.",
  lost: "The browser has lost this take's sound. Redo it, or delete it.",
};

export function lookAlikeWarning(word: string, other: string): Warning {
  const message = `"${word}" sounds like "${other}", and may be mistaken for it. Change one of them.`;
  return { code: "look-alike", message, word: other };
}

function warning(code: Fault): Warning {
  return { code, message: ADVICE[code] };
}

export function takesOf(
  { word, takes, oddTakes, lostTakes }: WordState,
  readAudio: (id: number) => Promise<Samples>,
): readonly Take[] {
  return Object.freeze(
    takes.map(({ id, samples, start, end, advice }, index) => ({
      id,
      word,
      seconds: samples / SAMPLE_RATE,
      start,
      end,
      warnings: lostTakes.includes(id)
        ? [warning("lost")]
        : [...advice, ...(oddTakes.includes(index) ? (["unlike-others"] as const) : [])].map(warning),
      audio: () => readAudio(id),
    })),
  );
}
