// What can be done to one control, wherever it is.

import { describe, type Description } from "./describing.js";
import * as fields from "./fields.js";
import { notify, sendKey, type Key } from "./keys.js";
import { click } from "./mouse.js";

function formOf(control: HTMLElement): HTMLFormElement | null {
  return control instanceof HTMLInputElement ? control.form : null;
}

function submitButton(control: HTMLElement): HTMLElement | undefined {
  const elements = [...(formOf(control)?.elements ?? [])] as HTMLElement[];
  return elements.find((element) => "type" in element && element.type === "submit");
}

/** A click on a tree's item only selects it in some libraries, which open it for an arrow key. */
async function press(control: HTMLElement): Promise<void> {
  const before = control.matches("[role=treeitem]") ? control.getAttribute("aria-expanded") : null;
  click(control);
  if (before === null) return;
  await new Promise((resolve) => setTimeout(resolve));
  if (control.getAttribute("aria-expanded") === before)
    sendKey(control, before === "true" ? "ArrowLeft" : "ArrowRight");
}

export const ACTIONS = {
  press,
  readField: fields.readField,
  insert: fields.insert,
  erase: fields.erase,
  setValue: fields.setValue,
  moveCaret: fields.moveCaret,
  listOptions: fields.listOptions,
  selectOption: fields.selectOption,
  adjust: fields.adjust,
  playOrPause: fields.playOrPause,
  finishTyping: (control: HTMLElement): void => notify(control, "change"),
  /** Returns whether the page handled it. */
  key: (control: HTMLElement, key: Key): boolean => sendKey(control, key),
  /** The button that Enter in this field would press. */
  submitButton(control: HTMLElement): Description | undefined {
    const button = submitButton(control);
    return button && describe(button);
  },
  submit(control: HTMLElement): void {
    const button = submitButton(control);
    if (button) click(button);
    else formOf(control)?.requestSubmit();
  },
};

export type Action = keyof typeof ACTIONS;
export type ValuesOf<Name extends Action> =
  Parameters<(typeof ACTIONS)[Name]> extends [unknown, ...infer Rest] ? Rest : never;
export type ResultOf<Name extends Action> = Awaited<ReturnType<(typeof ACTIONS)[Name]>>;
