// Messages never time out, so that nobody has to hurry to read or to undo.

import { OwnwordsError } from "ownwords";
import { find, make } from "./page.js";

type Message = (Node | string)[];

function show(message: Message, ...buttons: HTMLElement[]): void {
  const notice = document.querySelector("dialog[open] .notice") ?? find("#notice", HTMLElement);
  const dismiss = make("button", { type: "button", className: "link" }, "Dismiss");
  dismiss.onclick = () => notice.replaceChildren();
  const hadFocus = notice.contains(document.activeElement);
  notice.replaceChildren(make("p", {}, ...message), ...buttons, dismiss);
  if (hadFocus) dismiss.focus();
  notice.scrollIntoView({ block: "nearest" });
}

/** A message with a button that works once. */
export function offer(message: Message, label: string, action: () => Promise<void>): void {
  const button = make("button", { type: "button", className: "primary" }, label);
  button.addEventListener("click", () => attempt(action), { once: true });
  show(message, button);
}

export function notify(message: Message, undo?: () => Promise<void>): void {
  if (undo) offer(message, "Undo", () => undo().then(() => show(["Undone."])));
  else show(message);
}

export function clearNotice(): void {
  find("#notice", HTMLElement).replaceChildren();
}

export function report(error: unknown): void {
  if (error instanceof OwnwordsError && error.code === "aborted") return;
  notify([error instanceof Error ? error.message : String(error)]);
}

/** Runs what a person asked for, and tells them if it fails. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch(report);
}
