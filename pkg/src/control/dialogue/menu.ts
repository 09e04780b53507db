// The menu, and the shortcuts that can be taught from it.

import { canonical } from "../../ui/wording.js";
import {
  browserMenu,
  jump,
  navigation,
  scrollBy,
  scrollMenu,
  shortcutEntries,
  toolsMenu,
  type Action,
  type Entry,
  type Host,
  type Submenu,
} from "./commands.js";
import type { Conversation } from "./conversation.js";
import { pickSpot } from "./hints.js";
import { giveLessons, type Lesson } from "./lessons.js";
import { listOf, pick } from "./picking.js";
import { alphabetLessons, commandLessons, digitLessons, pageLessons, untaught, wordForName } from "./syllabus.js";

/** As many as scanning shows at once. */
const LONGEST_SCAN = 7;

/** Calls `take` with each action that is picked, while that asks to stay. Resolves to false if the person backs out. */
async function walk(talk: Conversation, menu: Submenu, take: (action: Action) => Promise<boolean>): Promise<boolean> {
  const options = (await menu.entries()).map((entry) => ({
    label: "entries" in entry ? `${entry.label}…` : entry.label,
    value: entry,
  }));
  const tree = talk.scanning && options.length <= LONGEST_SCAN ? { branches: options } : listOf(options);
  let used = false;
  for (const cursor = { index: 0 }; ;) {
    const entry: Entry | undefined = await pick(talk, {
      title: menu.label,
      tree,
      cursor,
      leave: used ? talk.labels.done : undefined,
    });
    if (!entry) return used;
    if ("entries" in entry ? await walk(talk, entry, take) : !(await take(entry))) return true;
    used ||= !("entries" in entry);
  }
}

async function run(action: Action): Promise<boolean> {
  await action.run();
  return action.repeats ?? false;
}

function teachMenu(talk: Conversation, host: Host): Submenu {
  const { labels, voice } = talk;
  const teach = async (lessons: Lesson[]) => {
    if (lessons.length === 0) talk.notes = [labels.allTaught];
    await giveLessons(talk, lessons, "offered");
    return false;
  };
  const course = (label: string, lessons: () => Lesson[] | Promise<Lesson[]>): Action => ({
    label,
    run: async () => teach(untaught(talk, await lessons())),
  });
  const forCommand = () =>
    walk(talk, { label: labels.teachCommand, entries: () => shortcutEntries(talk, host) }, ({ label }) =>
      teach([{ word: canonical(label), purpose: label }]),
    );
  const forControl = async () => {
    const spot = await pickSpot(talk, labels.teachControl);
    if (typeof spot !== "object") return;
    if (spot.name === "") talk.notes = [labels.namelessControl];
    else await teach([{ word: wordForName(talk, spot), purpose: wordForName(talk, spot) }]);
  };
  const again = async () => {
    const others = voice.words.map((word) => ({ word, purpose: word }));
    const all = [...commandLessons(talk), ...(await pageLessons(talk)), ...others];
    return all
      .filter(({ word }, index) => all.findIndex((lesson) => lesson.word === word) === index)
      .map((lesson) => ({ label: lesson.word, run: () => teach([lesson]) }));
  };
  const shortcuts = () => [
    { label: labels.teachCommand, run: forCommand },
    { label: labels.teachControl, run: forControl },
    course(labels.teachPage, () => pageLessons(talk)),
  ];
  const entries = () => [
    course(labels.teachCommands, () => commandLessons(talk, ["back", "down", "up", "previous", "wake", "sleep"])),
    course(labels.teachDigits, () => digitLessons(talk)),
    course(labels.teachAlphabet, () => alphabetLessons(talk)),
    { label: labels.teachShortcut, entries: shortcuts },
    { label: labels.teachWord, entries: again },
  ];
  return { label: labels.teach, entries };
}

export async function openMenu(talk: Conversation, host: Host): Promise<void> {
  const { labels } = talk;
  const { closable } = await talk.page.situation();
  const [back, teach] = [navigation(talk, host, "back"), teachMenu(talk, host)];
  const others = [browserMenu(talk, host), scrollMenu(talk), toolsMenu(talk)];
  // Scanning also needs what the other six words do.
  const entries = talk.scanning
    ? [
        jump(talk),
        scrollBy(talk, labels.scrollDown, "down", "screen"),
        scrollBy(talk, labels.scrollUp, "up", "screen"),
        closable ? { label: labels.close, run: () => talk.page.dismiss() } : back,
        teach,
        { label: labels.more, entries: () => [...others, ...(closable ? [back] : [])] },
      ]
    : [back, teach, ...others];
  await walk(talk, { label: labels.menu, entries: () => entries }, run);
}

async function find(entries: Entry[], word: string): Promise<Action | undefined> {
  for (const entry of entries) {
    const found =
      "entries" in entry ? await find(await entry.entries(), word) : canonical(entry.label) === word && entry;
    if (found) return found;
  }
  return undefined;
}

export function commandForWord(talk: Conversation, host: Host, word: string): Promise<Action | undefined> {
  return find(shortcutEntries(talk, host), word);
}
