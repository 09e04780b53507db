import type { Listening } from "./listening/listening.js";
import { chooseMicrophone, chosenMicrophone, listMicrophones } from "./microphones.js";
import { attempt } from "./notices.js";
import { dialog, find, make, onClick } from "./page.js";
import { recall, remember } from "./preferences.js";

async function microphoneOptions(): Promise<HTMLOptionElement[]> {
  const all = await listMicrophones();
  const chosen = chosenMicrophone() ?? "";
  if (!all.some(({ id }) => id === chosen)) all.push({ id: chosen, name: "One that is not connected now" });
  return all.map(({ id, name }) => make("option", { value: id, selected: id === chosen }, name));
}

export function setUpSettings(listening: Listening): void {
  const settings = dialog("#settings");
  const microphones = find("#microphone", HTMLSelectElement);
  const sensitivity = find("#sensitivity", HTMLInputElement);
  const showMicrophones = async () => microphones.replaceChildren(...(await microphoneOptions()));

  onClick("#show-settings", () => attempt(() => showMicrophones().finally(() => settings.showModal())));
  if (isSecureContext) navigator.mediaDevices.addEventListener("devicechange", () => attempt(showMicrophones));
  microphones.addEventListener("change", () => chooseMicrophone(microphones.value));

  sensitivity.valueAsNumber = recall("sensitivity") ?? 0.5;
  listening.onVoice((voice) => (voice.sensitivity = sensitivity.valueAsNumber));
  sensitivity.addEventListener("change", () => {
    remember("sensitivity", sensitivity.valueAsNumber);
    attempt(() => (listening.voice.sensitivity = sensitivity.valueAsNumber));
  });

  const onlyMyVoice = find("#only-my-voice", HTMLInputElement);
  onlyMyVoice.checked = recall("onlyMyVoice") ?? false;
  listening.onVoice((voice) => (voice.onlyMyVoice = onlyMyVoice.checked));
  onlyMyVoice.addEventListener("change", () => {
    remember("onlyMyVoice", onlyMyVoice.checked);
    attempt(() => (listening.voice.onlyMyVoice = onlyMyVoice.checked));
  });
}
