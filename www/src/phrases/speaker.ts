import { notify } from "../notices.js";
import { localVoice, voiceInUse } from "./voices.js";

/** A wireless loudspeaker and the room go on sounding after the browser has finished. */
const TAIL_MS = 400;
/** Some browsers never report the end of an utterance, so they are also asked. */
const POLL_MS = 500;
/** A voice that takes longer than this has hung. */
const PATIENCE_MS = { each: 10_000, perCharacter: 300 };

/** Says text aloud, one piece after another. Fires `busychange`. */
export class Speaker extends EventTarget {
  #busy = false;
  /** Also keeps them from being collected, after which Chromium fires none of their events. */
  readonly #unfinished = new Set<SpeechSynthesisUtterance>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #deadline = 0;

  /** From just before the first sound, until the room is quiet again. */
  get busy(): boolean {
    return this.#busy;
  }

  /** With no voice it says nothing, since the browser's own choice may be one on the network. */
  say(text: string, voice = voiceInUse()): void {
    if (!voice) return;
    const utterance = Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang });
    utterance.onend = () => this.#finish(utterance);
    utterance.onerror = ({ error }) => {
      if (!this.#finish(utterance) || error === "canceled" || error === "interrupted") return;
      const fallback = voice.localService ? undefined : localVoice();
      if (error === "not-allowed") notify(["The browser speaks only after one tap or key press on this page."]);
      else if (fallback) this.say(text, fallback);
      else notify(["The voice did not work, so the message is only shown. Pick another under “Edit the board”."]);
    };
    const patience = PATIENCE_MS.each + PATIENCE_MS.perCharacter * text.length;
    this.#deadline = (this.#unfinished.size > 0 ? this.#deadline : performance.now()) + patience;
    this.#unfinished.add(utterance);
    this.#setBusy(true);
    this.#after(POLL_MS, () => this.#poll());
    speechSynthesis.speak(utterance);
  }

  cancel(): void {
    if (this.#unfinished.size === 0) return;
    for (const utterance of this.#unfinished) this.#finish(utterance);
    speechSynthesis.cancel();
  }

  /** Safari speaks by itself only once it has spoken in answer to a tap, so call this from one. */
  unlock(): void {
    const voice = localVoice();
    const isSafari = "GestureEvent" in globalThis;
    if (isSafari && voice) speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(""), { voice }));
  }

  #poll(): void {
    const sounding = speechSynthesis.speaking || speechSynthesis.pending;
    if (sounding && performance.now() < this.#deadline) this.#after(POLL_MS, () => this.#poll());
    else this.cancel();
  }

  /** Returns whether it was still awaited. */
  #finish(utterance: SpeechSynthesisUtterance): boolean {
    if (!this.#unfinished.delete(utterance)) return false;
    if (this.#unfinished.size === 0) this.#after(TAIL_MS, () => this.#setBusy(false));
    return true;
  }

  #after(milliseconds: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, milliseconds);
  }

  #setBusy(busy: boolean): void {
    if (busy === this.#busy) return;
    this.#busy = busy;
    this.dispatchEvent(new Event("busychange"));
  }
}
