// Which of the browser's voices speaks. One that needs the network is used only if it was picked by name.

import { recall } from "../preferences.js";

export function allVoices(): SpeechSynthesisVoice[] {
  return "speechSynthesis" in globalThis ? speechSynthesis.getVoices() : [];
}

/** Calls `follower` now, and when the list changes: browsers fill it some time after the page loads. */
export function onVoices(follower: () => void): void {
  if ("speechSynthesis" in globalThis) speechSynthesis.addEventListener("voiceschanged", follower);
  follower();
}

/** The device's own voice that best fits the browser's languages. */
export function localVoice(): SpeechSynthesisVoice | undefined {
  const local = allVoices()
    .filter(({ localService }) => localService)
    .sort((a, b) => Number(b.default) - Number(a.default));
  // Android writes "en_GB".
  const speaks = (voice: SpeechSynthesisVoice, tag: string) =>
    `${voice.lang.replaceAll("_", "-")}-`.toLowerCase().startsWith(`${tag.toLowerCase()}-`);
  const tags = navigator.languages.flatMap((tag) => [tag, tag.replace(/-.*/, "")]);
  return tags.flatMap((tag) => local.filter((voice) => speaks(voice, tag)))[0] ?? local[0];
}

/** Says where the voice runs, so that picking the device's own never gives consent to a network voice of the same name. */
export function voiceId({ localService, voiceURI }: SpeechSynthesisVoice): string {
  return `${localService ? "local" : "network"}:${voiceURI}`;
}

export function pickedVoice(): SpeechSynthesisVoice | undefined {
  return allVoices().find((voice) => voiceId(voice) === recall("boardVoice"));
}

export function voiceInUse(): SpeechSynthesisVoice | undefined {
  return pickedVoice() ?? localVoice();
}
