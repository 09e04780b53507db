// Adds, edits, reorders and deletes cards.

import { attempt, clearNotice, notify } from "../notices.js";
import { dialog, find, make, onClick, quoted, replaceKeepingFocus } from "../page.js";
import { checkCard, type Card } from "./cards.js";
import { cardFace } from "./display.js";
import type { PhraseBoard } from "./phrase-board.js";

const FIELDS = ["message", "emoji", "word", "answer"] as const;

export function setUpEditor(board: PhraseBoard): void {
  const editor = dialog("#card-editor");
  const form = find("#card-editor form", HTMLFormElement);
  const list = find("#card-list", HTMLElement);
  const field = (name: (typeof FIELDS)[number]) => form.elements.namedItem(name) as HTMLInputElement;
  let edited: Card | undefined;

  function edit(card?: Card): void {
    edited = card;
    for (const name of FIELDS) field(name).value = card?.[name] ?? "";
    find("#card-editor h2", HTMLElement).textContent = card ? "Edit the card" : "A new card";
    find("#delete-card", HTMLElement).hidden = !card;
    editor.showModal();
  }

  async function save(): Promise<void> {
    const card = checkCard(Object.fromEntries(FIELDS.map((name) => [name, field(name).value])));
    await board.save(card, edited?.word);
    editor.close();
    // Undoing an earlier import would now undo this too.
    clearNotice();
    // The button that opened the dialog was drawn afresh meanwhile.
    if (edited) list.querySelector<HTMLElement>(`[data-key="${CSS.escape(`Edit ${card.word}`)}"]`)?.focus();
  }

  async function remove(card: Card): Promise<void> {
    const undo = await board.remove(card);
    editor.close();
    find("#add-card", HTMLElement).focus();
    notify(["Deleted the card ", quoted(card.word), " and its takes."], undo);
  }

  async function move({ word }: Card, places: number): Promise<void> {
    await board.move(word, places);
    const place = board.cards.findIndex((card) => card.word === word) + 1;
    find("#card-place", HTMLElement).replaceChildren(quoted(word), ` is card ${place} of ${board.cards.length}.`);
  }

  function row(card: Card, index: number, cards: readonly Card[]): HTMLElement {
    const action = (label: string, run: () => unknown, possible = true) => {
      const name = `${label} ${card.word}`;
      const button = make("button", { ariaLabel: name, ariaDisabled: String(!possible) }, label);
      button.onclick = () => attempt(run);
      button.dataset.key = name;
      return button;
    };
    const takes = board.sounds.isOpen ? board.sounds.voice.takes(card.word).length : 0;
    const count = takes === 0 ? "no sound yet" : takes === 1 ? "1 take" : `${takes} takes`;
    return make(
      "li",
      { className: "card" },
      make("p", {}, ...cardFace(card), make("small", {}, quoted(card.word), `, ${count}`)),
      make(
        "p",
        { className: "row" },
        action("Edit", () => edit(card)),
        action("Up", () => move(card, -1), index > 0),
        action("Down", () => move(card, 1), index < cards.length - 1),
      ),
    );
  }

  board.onChange(() => replaceKeepingFocus(list, board.cards.map(row)));
  onClick("#add-card", () => edit());
  onClick("#delete-card", () => attempt(() => edited && remove(edited)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(save);
  });
}
