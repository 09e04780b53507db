// What *choose* does to each kind of control.

import type { Spot } from "../page/spots.js";
import { fill, type Wording } from "../view.js";
import { ask } from "./asking.js";
import { mayPress } from "./confirming.js";
import type { Conversation } from "./conversation.js";
import { draftEditor, fieldEditor } from "./editors.js";
import { branchWords, listOf, pick } from "./picking.js";
import { type } from "./typing.js";

/** What to type in fields that accept only a finished value. */
const FORMATS: Partial<Record<string, string>> = {
  date: "2030-12-31",
  time: "23:59",
  month: "2030-12",
  week: "2030-W52",
  "datetime-local": "2030-12-31T23:59",
  color: "#ff8800",
};

/** Through the form's own button, so that Enter cannot slip past a confirmation. */
export async function pressEnter(talk: Conversation, control: Spot): Promise<void> {
  if (!(await mayPress(talk, control)) || (await talk.act(control, "key", "Enter"))) return;
  const button = await talk.act(control, "submitButton");
  if (control.kind === "button") await talk.act(control, "press");
  else if (!button || (await mayPress(talk, button))) await talk.act(control, "submit");
}

async function fillIn(talk: Conversation, field: Spot): Promise<void> {
  const { type: kind } = await talk.act(field, "readField");
  const format = FORMATS[kind];
  const name = talk.nameOf(field);
  // Some fields wake only for a click. On those with a format it would open the browser's own picker.
  if (!format) await talk.act(field, "press");
  const editor = format ? draftEditor(kind, (text) => talk.act(field, "setValue", text)) : fieldEditor(talk, field);
  await editor.moveCaret("forward", "documentboundary");
  const ending = await type(talk, editor, format ? `${name} (${format})` : name, field.box);
  await talk.act(field, "finishTyping");
  if (ending === "enter") await pressEnter(talk, field);
}

async function select(talk: Conversation, list: Spot): Promise<void> {
  const options = (await talk.act(list, "listOptions")).map(({ label, selected, index }) => ({
    label: selected ? `✓ ${label}` : label,
    value: index,
  }));
  const index = await pick(talk, { title: talk.nameOf(list), tree: listOf(options), keepClear: [list.box] });
  if (index !== undefined) await talk.act(list, "selectOption", index);
}

/** `moves` are for *up*, *previous*, *next*, *down* and *choose*. */
async function adjust(talk: Conversation, control: Spot, moves: [number | "toggle", Wording][]): Promise<void> {
  const words = branchWords(talk);
  const choices = moves.map(([value, meaning], index) => ({ word: words[index], meaning: [meaning], value }));
  const question = { choices, leave: talk.labels.done, cursor: { index: 0 }, keepClear: [control.box] };
  for (let move: number | "toggle" | undefined = 0; move !== undefined;) {
    if (move === "toggle") await playOrPause(talk, control);
    const value: string = await talk.act(control, "adjust", move === "toggle" ? 0 : move);
    move = await ask(talk, { title: fill(talk.labels.adjusting, { name: talk.nameOf(control), value }), ...question });
  }
}

function slide(talk: Conversation, slider: Spot): Promise<void> {
  const { increase, decrease } = talk.labels;
  return adjust(talk, slider, [
    [10, `${increase} ×10`],
    [-1, decrease],
    [1, increase],
    [-10, `${decrease} ×10`],
  ]);
}

export function seek(talk: Conversation, player: Spot): Promise<void> {
  const by = (seconds: number): [number, Wording] => [
    seconds,
    fill(talk.labels.seconds, { seconds: `${seconds > 0 ? "+" : "−"}${Math.abs(seconds)}` }),
  ];
  return adjust(talk, player, [by(60), by(-10), by(10), by(-60), ["toggle", talk.labels.playOrPause]]);
}

function needsHands(talk: Conversation, control: Spot): void {
  talk.notes = [fill(talk.labels.needsHands, { name: talk.nameOf(control) })];
}

export async function playOrPause(talk: Conversation, player: Spot): Promise<void> {
  if (!(await talk.act(player, "playOrPause"))) needsHands(talk, player);
}

export async function press(talk: Conversation, control: Spot): Promise<void> {
  const presses: Record<Spot["kind"], () => unknown> = {
    button: async () => (await mayPress(talk, control)) && talk.act(control, "press"),
    text: () => fillIn(talk, control),
    list: () => select(talk, control),
    slider: () => slide(talk, control),
    media: () => playOrPause(talk, control),
    file: () => needsHands(talk, control),
    pane: () => undefined,
  };
  await presses[control.kind]();
}

export async function goAndPress(talk: Conversation, control: Spot): Promise<void> {
  await talk.page.goTo(control.id);
  await press(talk, control);
}
