/** What a test machine lacks: voices, and a screen to keep awake. Also a way to raise the recogniser's events in the app. */
import type { Candidate } from "ownwords";
import type { Page } from "playwright-core";
import { SPEECH_RATE } from "../support/speech.js";

interface StandIns {
  /** Every utterance so far, as "voice: text". */
  spoken: string[];
  /** While set, an utterance goes on until `finish`. */
  holding: boolean;
  finish(): void;
  /** Whether the app has said that it pays no heed for now. */
  deaf: boolean;
  /** The voice of this name fails, as one on the network does offline. */
  broken: string | undefined;
  setVoices(voices: Partial<SpeechSynthesisVoice>[]): void;
  screenLocks: number;
  recognizers: Set<EventTarget & { state?: string }>;
}

declare global {
  var standIns: StandIns;
}

/** Runs in the page, before the app. The browser's default voice is one on the network, as it can be in Chrome. */
export function installStandIns(): void {
  let voices: Partial<SpeechSynthesisVoice>[] = [
    { name: "Cloud", voiceURI: "cloud", lang: "en-US", localService: false, default: true },
    { name: "Anna", voiceURI: "anna", lang: "de-DE", localService: true, default: false },
    { name: "Home", voiceURI: "home", lang: "en_GB", localService: true, default: false },
  ];
  class Utterance {
    declare text: string;
    declare voice?: SpeechSynthesisVoice;
    declare onend?: () => void;
    declare onerror?: (event: { error: string }) => void;
    constructor(text: string) {
      this.text = text;
    }
  }
  const queue: Utterance[] = [];
  const synthesis = Object.assign(new EventTarget(), {
    pending: false,
    getVoices: () => voices,
    cancel: () => queue.splice(0).forEach((utterance) => utterance.onerror?.({ error: "interrupted" })),
    speak(utterance: Utterance) {
      const name = utterance.voice?.name ?? "Cloud";
      if (name === standIns.broken) return void setTimeout(() => utterance.onerror?.({ error: "network" }));
      standIns.spoken.push(`${name}: ${utterance.text}`);
      queue.push(utterance);
      if (!standIns.holding) setTimeout(() => standIns.finish());
    },
  });
  Object.defineProperty(synthesis, "speaking", { get: () => queue.length > 0 });
  Object.defineProperty(globalThis, "speechSynthesis", { value: synthesis });
  Object.defineProperty(globalThis, "SpeechSynthesisUtterance", { value: Utterance });

  const request = () => {
    standIns.screenLocks++;
    return Promise.resolve({ release: () => standIns.screenLocks-- });
  };
  Object.defineProperty(navigator, "wakeLock", { value: { request } });

  globalThis.standIns = {
    spoken: [],
    holding: false,
    deaf: false,
    broken: undefined,
    screenLocks: 0,
    recognizers: new Set(),
    finish: () => queue.splice(0).forEach((utterance) => utterance.onend?.()),
    setVoices(changed) {
      voices = changed;
      synthesis.dispatchEvent(new Event("voiceschanged"));
    },
  };
  addEventListener("recordingchange", (event) => (standIns.deaf = (event as CustomEvent<boolean>).detail));
  const listen = Reflect.get(EventTarget.prototype, "addEventListener");
  EventTarget.prototype.addEventListener = function (this: EventTarget | undefined, ...parts) {
    if (this && parts[0] === "word") standIns.recognizers.add(this);
    listen.apply(this ?? globalThis, parts);
  };
}

/** Raises events on the recogniser that is listening, for testing what words do rather than how they sound. */
async function raise(page: Page, type: string, details: object[], sound: Float32Array): Promise<void> {
  await page.waitForFunction(() => [...standIns.recognizers].some(({ state }) => state === "listening"));
  await page.evaluate(
    ({ type, details, sound, sampleRate }) => {
      const voice = [...standIns.recognizers].find(({ state }) => state === "listening");
      const utterance = { start: 1, end: 1.5, audio: { samples: Float32Array.from(sound), sampleRate } };
      for (const detail of details)
        voice?.dispatchEvent(new CustomEvent(type, { detail: { ...utterance, ...detail } }));
    },
    { type, details, sound: [...sound], sampleRate: SPEECH_RATE },
  );
}

/** As if they had been said in one breath. */
export function raiseWords(page: Page, ...words: string[]): Promise<void> {
  const details = words.map((word) => ({ word, confidence: 1, ranking: [{ word, confidence: 1 }] }));
  return raise(page, "word", details, new Float32Array());
}

export function raiseUnknown(page: Page, sound: Float32Array, ranking: Candidate[]): Promise<void> {
  return raise(page, "unknown", [{ ranking }], sound);
}

/** Waits for that many utterances, and for their end unless they are held. Gives all so far. */
export async function spoken(page: Page, count: number): Promise<string[]> {
  await page.waitForFunction((count) => standIns.spoken.length >= count && (standIns.holding || !standIns.deaf), count);
  return page.evaluate(() => standIns.spoken);
}
