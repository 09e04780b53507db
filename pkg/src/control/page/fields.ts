// Reads and edits text fields, lists, sliders and players.

import { notify, sendKey } from "./keys.js";
import { activeElement } from "./tree.js";

type TextField = HTMLInputElement | HTMLTextAreaElement;

/** How much of a field's text is told, on each side of the caret. */
const CONTEXT_LENGTH = 100;
const SECRET_PURPOSE = /password|one-time-code|cc-(number|csc)/i;

export interface FieldText {
  /** An input's type, or `textarea` for whatever takes several lines. */
  type: string;
  /** A secret's text never leaves this module: each character is told as a dot. */
  secret: boolean;
  before: string;
  after: string;
}

export type CaretMove = [direction: "backward" | "forward", by: "character" | "word" | "documentboundary"];

const passwords = new WeakSet<Element>();

/** A page's "show password" button makes a text field of it, which is no less secret. */
export function rememberPasswords(signal: AbortSignal): void {
  const observer = new MutationObserver((changes) => {
    for (const { target, oldValue } of changes) if (oldValue === "password") passwords.add(target as Element);
  });
  observer.observe(document, { subtree: true, attributeFilter: ["type"], attributeOldValue: true });
  signal.addEventListener("abort", () => observer.disconnect());
}

function isSecret(control: HTMLElement): boolean {
  const purpose = ["type", "autocomplete", "name", "id"].map((name) => control.getAttribute(name)).join(" ");
  const masked = /disc|circle|square/.test(getComputedStyle(control).getPropertyValue("-webkit-text-security"));
  if (masked || SECRET_PURPOSE.test(purpose)) passwords.add(control);
  return passwords.has(control);
}

function isTextField(control: HTMLElement): control is TextField {
  return control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement;
}

export function takesText(control: HTMLElement): boolean {
  if (!isTextField(control)) return control.isContentEditable;
  return !control.readOnly && !/^(button|submit|reset|image|checkbox|radio|range|file)$/.test(control.type);
}

function aroundCaret(control: HTMLElement): [string, string] {
  if (isTextField(control)) {
    const { value, selectionStart, selectionEnd } = control;
    return [value.slice(0, selectionStart ?? value.length), value.slice(selectionEnd ?? value.length)];
  }
  const { focusNode, focusOffset = 0 } = getSelection() ?? {};
  if (!focusNode || !control.contains(focusNode)) return [control.textContent, ""];
  const range = new Range();
  range.setStart(control, 0);
  range.setEnd(focusNode, focusOffset);
  const before = range.toString();
  return [before, control.textContent.slice(before.length)];
}

export function readField(control: HTMLElement): FieldText {
  const secret = isSecret(control);
  const tell = (text: string) => (secret ? "•".repeat(text.length) : text);
  const [before, after] = aroundCaret(control);
  return {
    type: isTextField(control) ? control.type : "textarea",
    secret,
    before: tell(before.slice(-CONTEXT_LENGTH)),
    after: tell(after.slice(0, CONTEXT_LENGTH)),
  };
}

export function setValue(control: HTMLElement, value: string): void {
  // React ignores a value that is set through the element's own property.
  Reflect.set(Object.getPrototypeOf(control) as object, "value", value, control);
  notify(control, "input");
}

export function moveCaret(control: HTMLElement, ...[direction, by]: CaretMove): void {
  control.focus({ preventScroll: true });
  if (isTextField(control) && control.selectionStart !== null) {
    const [before, after] = aroundCaret(control);
    const pattern = {
      character: { backward: /.$/su, forward: /^./su },
      word: { backward: /\S*\s*$/u, forward: /^\s*\S*/u },
      documentboundary: { backward: /^.*/su, forward: /^.*/su },
    }[by][direction];
    const passed = pattern.exec(direction === "forward" ? after : before)?.[0].length ?? 0;
    const place = direction === "forward" ? control.value.length - after.length + passed : before.length - passed;
    control.setSelectionRange(place, place);
  } else getSelection()?.modify("move", direction, by);
}

/** Edits as the browser does for a key, which keeps markup, undo and `maxlength`. `text` is nothing for Backspace. */
function edit(control: HTMLElement, text: string | undefined): void {
  const inputType = text === undefined ? "deleteContentBackward" : "insertText";
  const init = { inputType, data: text, bubbles: true, cancelable: true, composed: true };
  // Rich text editors make the change themselves when they see this.
  if (!control.dispatchEvent(new InputEvent("beforeinput", init))) return;
  // The command goes wherever the focus is, which the page may just have moved.
  if (activeElement() !== control) return;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else edits as a key does
  document.execCommand(text === undefined ? "delete" : "insertText", false, text);
}

export function insert(control: HTMLElement, text: string): void {
  if (activeElement() !== control) control.focus({ preventScroll: true });
  for (const character of text)
    sendKey(control, character === "\n" ? "Enter" : character, () => edit(control, character));
}

export function erase(control: HTMLElement, count: number): void {
  if (activeElement() !== control) control.focus({ preventScroll: true });
  for (let erased = 0; erased < count; erased++) sendKey(control, "Backspace", () => edit(control, undefined));
}

export function listOptions(list: HTMLElement): { label: string; selected: boolean; index: number }[] {
  return [...(list as HTMLSelectElement).options]
    .filter((option) => !option.matches(":disabled, [hidden]"))
    .map(({ label, selected, index }) => ({ label, selected, index }));
}

export function selectOption(control: HTMLElement, index: number): void {
  const list = control as HTMLSelectElement;
  const option = list.options[index];
  if (!option) return;
  option.selected = !(list.multiple && option.selected);
  notify(list, "input");
  notify(list, "change");
}

/** Moves a slider by some steps, or a player by some seconds. Returns where it then stands. */
export function adjust(control: HTMLElement, steps: number): string {
  if (control instanceof HTMLMediaElement) {
    if (steps !== 0) control.currentTime = Math.max(0, control.currentTime + steps);
    const seconds = Math.floor(control.currentTime);
    return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  }
  if (!(control instanceof HTMLInputElement)) {
    for (let count = 0; count < Math.abs(steps); count++) sendKey(control, steps > 0 ? "ArrowUp" : "ArrowDown");
    return control.getAttribute("aria-valuetext") ?? control.getAttribute("aria-valuenow") ?? "";
  }
  if (steps !== 0) {
    const { min, max, step } = control;
    const stride = step === "any" ? (Number(max || 100) - Number(min)) / 100 : Number(step || 1);
    setValue(control, String(control.valueAsNumber + steps * stride));
    notify(control, "change");
  }
  return control.value;
}

/** Resolves to false if the browser wants a click first. */
export async function playOrPause(control: HTMLElement): Promise<boolean> {
  const player = control as HTMLMediaElement;
  if (!player.paused) {
    player.pause();
    return true;
  }
  // A refusal comes at once, while playing may wait long for the network.
  const playing = player.play().then(
    () => true,
    () => false,
  );
  return Promise.race([playing, new Promise<boolean>((resolve) => setTimeout(resolve, 0, true))]);
}
