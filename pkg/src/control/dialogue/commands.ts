// Everything that can be picked from the menu, or given a word of its own.

import type { ControlCommand, RemotePage } from "../host.js";
import type { Key } from "../page/keys.js";
import type { Direction, Distance } from "../page/scrolling.js";
import type { Spot } from "../page/spots.js";
import { confirm } from "./asking.js";
import type { Conversation } from "./conversation.js";
import { draftEditor } from "./editors.js";
import { pickSpot } from "./hints.js";
import { forget } from "./memory.js";
import { listOf, pick } from "./picking.js";
import { actAt, dotAt, pickPoint, POINTER_ACTIONS } from "./pointing.js";
import { goAndPress, playOrPause, pressEnter, seek } from "./pressing.js";
import { keepScrolling } from "./steady-scrolling.js";
import { type } from "./typing.js";

export interface Action {
  label: string;
  run(): unknown;
  /** Whether its menu stays open afterwards, as for what is done several times in a row. */
  repeats?: boolean;
}

export interface Submenu {
  label: string;
  entries(): Entry[] | Promise<Entry[]>;
}

export type Entry = Action | Submenu;

export interface Host {
  commands: readonly ControlCommand[];
  remote: RemotePage | undefined;
}

function fromHost(talk: Conversation, host: Host, command: ControlCommand): Entry {
  const { label } = command;
  if ("commands" in command)
    return { label, entries: async () => (await command.commands()).map((inner) => fromHost(talk, host, inner)) };
  const run = async () => {
    if (command.confirm && !(await confirm(talk, label))) return;
    let address = "";
    if (command.asksAddress) {
      // Nobody can spell with no keyboard to look at.
      if ((await talk.presence()) === "out of reach") return host.remote?.escape("choose");
      await type(
        talk,
        draftEditor("url", (text) => (address = text)),
        label,
      );
      if (address === "") return;
    }
    await command.run(address);
  };
  return { label, run, repeats: command.repeats };
}

export function navigation(talk: Conversation, { remote }: Host, way: "back" | "forward" | "reload"): Action {
  const { previousPage, nextPage, reload } = talk.labels;
  // The page's own history comes first: the browser's skips every page that was left without a real click.
  const run = async () => {
    if ((await talk.presence()) === "in view") await talk.page.navigate(way);
    else await remote?.escape(way);
  };
  return { label: { back: previousPage, forward: nextPage, reload }[way], run };
}

export function browserMenu(talk: Conversation, host: Host): Submenu {
  const entries = () => [
    ...host.commands.map((command) => fromHost(talk, host, command)),
    navigation(talk, host, "forward"),
    navigation(talk, host, "reload"),
  ];
  return { label: talk.labels.browser, entries };
}

export function scrollBy(talk: Conversation, label: string, direction: Direction, distance: Distance): Action {
  return { label, run: () => talk.page.scroll(direction, distance), repeats: distance === "screen" };
}

export function scrollMenu(talk: Conversation): Submenu {
  const { labels } = talk;
  const entries = () => [
    scrollBy(talk, labels.scrollTop, "up", "end"),
    scrollBy(talk, labels.scrollLeft, "left", "screen"),
    scrollBy(talk, labels.scrollRight, "right", "screen"),
    scrollBy(talk, labels.scrollBottom, "down", "end"),
    { label: labels.keepScrolling, run: () => keepScrolling(talk, "down") },
  ];
  return { label: labels.scroll, entries };
}

export async function point(talk: Conversation): Promise<void> {
  const { labels } = talk;
  const where = await pickPoint(talk, labels.pointWhere);
  if (!where) return;
  const tree = listOf(POINTER_ACTIONS.map((action) => ({ label: labels[action], value: action })));
  const action = await pick(talk, { title: labels.pointer, tree, marks: () => [dotAt(where)] });
  if (action) await actAt(talk, action, where);
}

export function jump(talk: Conversation): Action {
  const run = async () => {
    const spot = await pickSpot(talk, talk.labels.jump);
    if (typeof spot === "object") await goAndPress(talk, spot);
  };
  return { label: talk.labels.jumpCommand, run };
}

function keysMenu(talk: Conversation): Submenu {
  const { labels, page } = talk;
  const key = (label: string, name: Key): Action => ({ label, run: () => page.key(name), repeats: name !== "Escape" });
  const enter = async () => {
    const { focus } = await page.situation();
    await (focus ? pressEnter(talk, focus) : page.key("Enter"));
  };
  const entries = () => [
    key(labels.arrowUp, "ArrowUp"),
    key(labels.arrowLeft, "ArrowLeft"),
    key(labels.arrowRight, "ArrowRight"),
    key(labels.arrowDown, "ArrowDown"),
    { label: labels.enterKey, run: enter },
    key(labels.escapeKey, "Escape"),
  ];
  return { label: labels.keyboard, entries };
}

export function toolsMenu(talk: Conversation): Submenu {
  const { labels, page } = talk;
  const withPlayer = (use: (talk: Conversation, player: Spot) => Promise<void>) => async () => {
    const player = await page.player();
    if (player) await use(talk, player);
    else talk.notes = [labels.noPlayer];
  };
  const moveFocus = async () => {
    const spot = await pickSpot(talk, labels.moveFocus);
    if (typeof spot === "object") await page.goTo(spot.id);
  };
  const entries = () => [
    { label: labels.pointer, run: () => point(talk) },
    keysMenu(talk),
    { label: labels.seek, run: withPlayer(seek) },
    { label: labels.moveFocus, run: moveFocus },
    { label: labels.playOrPause, run: withPlayer(playOrPause) },
    { label: labels.sleepCommand, run: () => talk.sleep() },
    { label: labels.forgetTyped, run: () => forget("typed") },
  ];
  return { label: labels.tools, entries };
}

/** What a shortcut can stand for, which leaves out teaching and what the eight words do. */
export function shortcutEntries(talk: Conversation, host: Host): Entry[] {
  return [navigation(talk, host, "back"), browserMenu(talk, host), scrollMenu(talk), toolsMenu(talk), jump(talk)];
}
