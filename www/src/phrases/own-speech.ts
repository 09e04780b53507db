// Keeps the app from obeying what the board says aloud. Echo cancellation cannot promise that, since the system's
// voices do not pass through the browser's audio.

import { OwnwordsError, type Recognizer } from "ownwords";
import type { Listening } from "../listening/listening.js";
import type { Speaker } from "./speaker.js";

/**
 * A recogniser reports nothing that began while it was recording, by the audio's own clock. A timer on the page could
 * not match that, since a word is reported some time after it ends. The recordings are thrown away.
 */
async function stayDeaf(voice: Recognizer, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await voice.record({ signal }).catch((error: unknown) => {
      if (!(error instanceof OwnwordsError && ["take-too-long", "no-speech"].includes(error.code))) throw error;
    });
  }
}

export function ignoreOwnSpeech(speaker: Speaker, listening: Listening): void {
  let deaf: AbortController | undefined;

  function update(): void {
    if (!speaker.busy || !listening.wanted) {
      const ended = deaf;
      deaf = undefined;
      ended?.abort();
    } else if (!deaf && listening.voice.state === "listening") {
      // A fault of the microphone is reported through listening, which shares it.
      stayDeaf(listening.voice, (deaf = new AbortController()).signal).catch(() => undefined);
    }
  }

  listening.onChange(update);
  speaker.addEventListener("busychange", () => {
    update();
    // Hands-free control has a recogniser of its own, and this is the event that makes it pay no heed.
    document.dispatchEvent(new CustomEvent("recordingchange", { detail: speaker.busy, bubbles: true }));
  });
}
