import type { Detection, Recognizer } from "ownwords";

/** The words of one breath are reported together, within a few milliseconds of each other. */
const GATHER_MS = 30;

/** Calls `listener` with the words of each breath, in the order in which they were said. */
export function onBreath(voice: Recognizer, signal: AbortSignal, listener: (words: Detection[]) => void): void {
  const words: Detection[] = [];
  const deliver = () => {
    if (!signal.aborted) listener(words.splice(0));
  };
  voice.addEventListener(
    "word",
    ({ detail }) => {
      if (words.push(detail) === 1) setTimeout(deliver, GATHER_MS);
    },
    { signal },
  );
}
