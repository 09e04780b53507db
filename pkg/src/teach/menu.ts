// What is done to a word only now and then, kept out of sight until asked for.

import { create } from "../ui/dom.js";
import { fileButton, wordForm } from "./inputs.js";
import type { PanelContext } from "./context.js";
import { createPreview } from "./preview.js";

export function createMenu(word: string, panel: PanelContext): HTMLElement {
  const { labels, teacher, notice } = panel;
  let preview: HTMLElement | undefined;
  async function findRepeats(files?: File[]): Promise<void> {
    preview?.remove();
    const found = await teacher.findRepeats(word, files);
    if (found.length === 0) return;
    menu.after((preview = createPreview(word, found, panel)));
    preview.focus();
  }
  const menu = create(
    "div",
    { class: "menu" },
    fileButton(labels.addFiles, (files) => void teacher.addFiles(word, files)),
    create("button", { click: () => void findRepeats() }, labels.repeat),
    fileButton(labels.findInFiles, (files) => void findRepeats(files)),
  );
  if (panel.editable) {
    menu.append(
      create("button", { click: () => void panel.delete(word).catch(notice.fail) }, labels.deleteWord),
      wordForm(labels.newName, labels.rename, (name) => void panel.rename(word, name).catch(notice.fail)),
    );
  }
  return menu;
}
