/**
 * Chromium compiles each wasm function when it is first called, which can take longer than the audio thread has.
 * Threads that share a module share its code, so the worker calls what the worklet is about to.
 */
import type { Settings } from "../core/settings.js";
import type { Samples } from "../core/types.js";
import { engineMemory, engineSettings, Listener, ListenerInput, type Model } from "../engine/wasm.js";

/** Listens to a word's own take, and reports it to no one. */
export function rehearse(model: Model, wordModel: Uint8Array, take: Samples, settings: Settings): void {
  const listener = new Listener(model, take.sampleRate, engineSettings(settings));
  try {
    listener.insert(wordModel);
    const input = new ListenerInput(listener, engineMemory(), () => undefined);
    input.push(take.samples);
    input.finish();
  } finally {
    listener.free();
  }
}
