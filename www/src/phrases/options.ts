// The board's voice and options, and its file.

import { download } from "../downloads.js";
import { attempt, notify } from "../notices.js";
import { find, make, onClick, onFileChosen, quoted } from "../page.js";
import { remember } from "../preferences.js";
import type { PhraseBoard } from "./phrase-board.js";
import type { Speaker } from "./speaker.js";
import { allVoices, onVoices, pickedVoice, voiceId, voiceInUse } from "./voices.js";

function voiceGroup(label: string, voices: SpeechSynthesisVoice[]): HTMLElement[] {
  const options = voices.map((voice) => make("option", { value: voiceId(voice) }, `${voice.name} (${voice.lang})`));
  return options.length > 0 ? [make("optgroup", { label }, ...options)] : [];
}

export function setUpVoiceChoice(speaker: Speaker): void {
  const choice = find("#board-voice", HTMLSelectElement);

  function showWhetherSilent(): void {
    const others = allVoices().length > 0 ? " One that uses the network can be picked under “Edit the board”." : "";
    find("#no-voice", HTMLElement).textContent = voiceInUse()
      ? ""
      : `This device has no voice of its own, so messages are shown but not spoken.${others}`;
  }

  onVoices(() => {
    const [voices, picked] = [allVoices(), pickedVoice()];
    const where = (local: boolean) => voices.filter(({ localService }) => localService === local);
    choice.replaceChildren(
      make("option", { value: "" }, where(true).length > 0 ? "This device’s usual voice" : "No voice"),
      ...voiceGroup("On this device", where(true)),
      ...voiceGroup("Sends your messages over the network", where(false)),
    );
    choice.value = picked ? voiceId(picked) : "";
    showWhetherSilent();
  });
  choice.addEventListener("change", () => {
    remember("boardVoice", choice.value);
    showWhetherSilent();
  });
  onClick("#try-voice", () => {
    if (voiceInUse()) speaker.say("This is how I sound.");
    else notify(["There is no voice to speak with."]);
  });
}

export function setUpOptions(board: PhraseBoard): void {
  const asksFirst = find("#asks-first", HTMLInputElement);
  const pause = find("#pause", HTMLSelectElement);
  const fileInput = find("#board-file", HTMLInputElement);

  function show(): void {
    asksFirst.checked = board.asksFirst;
    pause.value = String(board.pauseSeconds);
  }

  board.onChange(show);
  asksFirst.onchange = () => attempt(() => board.configure({ asksFirst: asksFirst.checked }).finally(show));
  pause.onchange = () => attempt(() => board.configure({ pauseSeconds: Number(pause.value) }).finally(show));

  onClick("#export-board", () => attempt(async () => download(await board.export(), "phrase-board.ownwords")));
  onClick("#import-board", () => fileInput.click());
  onFileChosen(fileInput, (file) =>
    attempt(async () => notify(["Imported ", quoted(file.name), "."], await board.import(file))),
  );
}
