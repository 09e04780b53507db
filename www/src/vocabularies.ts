// The dialog that switches, creates, deletes, exports and imports vocabularies.

import { Recognizer } from "ownwords";
import { download, fileName } from "./downloads.js";
import type { Bindings } from "./game/bindings.js";
import { attempt, notify } from "./notices.js";
import { dialog, find, make, onClick, onFileChosen, quoted } from "./page.js";
import { BOARD_VOCABULARY } from "./phrases/phrase-board.js";
import { remember } from "./preferences.js";
import type { Workspace } from "./workspace.js";

export const FIRST_VOCABULARY = "My words";

/** The phrase board's sounds are managed with their cards, and not here. */
async function storedNames(): Promise<string[]> {
  return (await Recognizer.list()).filter((name) => name !== BOARD_VOCABULARY);
}

export function setUpVocabularies(workspace: Workspace, bindings: Bindings): void {
  const manager = dialog("#vocabularies");
  const deletion = dialog("#deletion");
  const form = find("#new-vocabulary", HTMLFormElement);
  const fileInput = find("#import-file", HTMLInputElement);
  let doomed = "";

  async function switchTo(name: string): Promise<void> {
    if (name === BOARD_VOCABULARY) throw new Error("The phrase board uses that name. Choose another.");
    if (name !== workspace.name) await workspace.open(name);
    manager.close();
  }

  function row(name: string): HTMLElement {
    const askToDelete = () => {
      doomed = name;
      find("#deletion bdi", HTMLElement).textContent = name;
      deletion.showModal();
    };
    const open = make(
      "button",
      { ariaCurrent: String(name === workspace.name), onclick: () => attempt(() => switchTo(name)) },
      make("bdi", {}, name),
    );
    const remove = make("button", { className: "link", ariaLabel: `Delete ${name}`, onclick: askToDelete }, "Delete");
    // The dialog asks for itself.
    remove.dataset.voiceConfirm = "false";
    return make("li", {}, open, remove);
  }

  async function showList(): Promise<void> {
    const stored = await storedNames().catch(() => []);
    const names = [...new Set([...stored, workspace.name])].sort((a, b) => a.localeCompare(b));
    find("#vocabulary-list", HTMLElement).replaceChildren(...names.map(row));
  }

  async function deleteDoomed(): Promise<void> {
    deletion.close();
    await Recognizer.delete(doomed);
    remember(`bindings:${doomed}`, undefined);
    if (doomed === workspace.name) await workspace.open((await storedNames())[0] ?? FIRST_VOCABULARY);
    await showList();
    find("#vocabulary-list [aria-current=true]", HTMLElement).focus();
    notify(["Deleted ", quoted(doomed), "."]);
  }

  async function importFile(file: File): Promise<void> {
    await workspace.voice.import(file);
    bindings.adoptTaughtWords();
    notify(["Imported ", quoted(file.name), " into ", quoted(workspace.name), "."]);
  }

  workspace.onOpen(() => {
    find("#vocabulary-name", HTMLElement).textContent = workspace.name;
    remember("vocabulary", workspace.name);
  });
  onClick("#show-vocabularies", () => attempt(() => showList().then(() => manager.showModal())));
  onClick("#delete-vocabulary", () => attempt(deleteDoomed));
  onClick("#export", () =>
    attempt(async () => download(await workspace.voice.export(), fileName(workspace.name, "ownwords"))),
  );
  onClick("#import", () => fileInput.click());
  onFileChosen(fileInput, (file) => attempt(() => importFile(file)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const name = find("#new-vocabulary input", HTMLInputElement).value.normalize("NFC").trim();
    attempt(() => switchTo(name).then(() => form.reset()));
  });
}
