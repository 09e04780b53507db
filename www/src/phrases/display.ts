// Shows the message in large type, with the buttons that act on it.

import { find, make } from "../page.js";
import type { Card } from "./cards.js";
import type { Phase } from "./message.js";

/** In characters. A longer message is set smaller, so that all of it stays in view. */
const LONG_MESSAGE = 60;

/** The emoji is only a picture of the message, so a screen reader skips it. */
export function emojiOf({ emoji }: Card): HTMLElement[] {
  return emoji ? [make("span", { className: "emoji", ariaHidden: "true" }, emoji)] : [];
}

export function cardFace(card: Card): HTMLElement[] {
  return [...emojiOf(card), make("bdi", {}, card.message)];
}

function question(cards: readonly Card[]): string {
  const [yes, no] = ["yes", "no"].map((answer) => cards.find((card) => card.answer === answer)?.word);
  return `Say this aloud?${yes && no ? ` Answer “${yes}” or “${no}”.` : ""}`;
}

export function showMessage({ kind, parts }: Phase, cards: readonly Card[]): void {
  const text = find("#message", HTMLElement);
  text.replaceChildren(...parts.flatMap((card) => [...cardFace(card), " "]));
  text.classList.toggle("long", parts.reduce((sum, { message }) => sum + message.length, 0) > LONG_MESSAGE);
  find("#question", HTMLElement).textContent = kind === "asking" ? question(cards) : "";
  find("#say", HTMLElement).textContent = kind === "said" ? "Say again" : "Say it";
  find("#say", HTMLElement).classList.toggle("primary", kind === "asking");
  // Not `disabled`, which would throw away the focus of someone who has just pressed Clear.
  for (const button of document.querySelectorAll("#message-actions button")) {
    button.ariaDisabled = String(kind === "empty");
  }
}
