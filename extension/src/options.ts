// The options page: asks for the microphone, and mends, exports and imports words.

import type { Recognizer } from "ownwords";
import { TeachElement } from "ownwords/teach";
import { listener, RECORDING, type OptionsHandlers } from "./calls.js";
import { handle } from "./messages.js";
import { find, showOutcome } from "./own-page.js";
import { serveThisDocument } from "./serving.js";
import { STATUSES, type Status } from "./status.js";
import { openVocabulary } from "./vocabulary.js";

const button = find("#switch", HTMLButtonElement);
let shown: Status = "starting";

function showStatus(status: Status): void {
  shown = status;
  find("#status", HTMLElement).textContent = STATUSES[status].text;
  button.textContent = status === "blocked" ? "Allow the microphone" : status === "off" ? "Turn on" : "Turn off";
  button.hidden = false;
}

/** Only a page in a tab can prompt, and the answer then holds for the whole extension. */
async function askForMicrophone(): Promise<void> {
  try {
    for (const track of (await navigator.mediaDevices.getUserMedia({ audio: true })).getTracks()) track.stop();
    await listener.retry();
  } catch (error) {
    if (error instanceof DOMException && error.name === "NotFoundError")
      showOutcome("No microphone was found. Plug one in.");
  }
}

function showWords(voice: Recognizer): void {
  const panel = new TeachElement();
  panel.recognizer = voice;
  panel.words = ["next", "choose"];
  panel.toggleAttribute("editable");
  find("#words", HTMLElement).append(panel);
  let port: chrome.runtime.Port | undefined;
  panel.addEventListener("recordingchange", (event) => {
    port?.disconnect();
    port = (event as CustomEvent<boolean>).detail ? chrome.runtime.connect({ name: RECORDING }) : undefined;
  });
}

async function exportWords(voice: Recognizer): Promise<void> {
  if (voice.words.length === 0) throw new Error("There are no words to export yet.");
  const link = Object.assign(document.createElement("a"), { download: "hands-free.ownwords" });
  link.href = URL.createObjectURL(await voice.export());
  link.click();
  showOutcome(`Saved as ${link.download}, among your downloads.`);
}

async function importWords(voice: Recognizer, file: File): Promise<void> {
  await voice.import(file);
  showOutcome(`Imported. You now have ${voice.words.length} ${voice.words.length === 1 ? "word" : "words"}.`);
}

const opened = openVocabulary();
opened.then(showWords, showOutcome);
find("#export", HTMLElement).addEventListener("click", () => void opened.then(exportWords).catch(showOutcome));
const chooser = find("#import", HTMLInputElement);
chooser.addEventListener("change", () => {
  const [file] = chooser.files ?? [];
  if (!file) return;
  opened.then((voice) => importWords(voice, file)).catch(showOutcome);
  // So that choosing the same file again is a change too.
  chooser.value = "";
});
button.addEventListener("click", () => void (shown === "blocked" ? askForMicrophone() : listener.toggle()));

handle("options", { showStatus: (_, status) => showStatus(status) } satisfies OptionsHandlers);
serveThisDocument();
const status = await listener.status();
if (status) showStatus(status);
const { state } = await navigator.permissions.query({ name: "microphone" });
if (state !== "granted" && (!status || status === "blocked" || status === "starting")) await askForMicrophone();
