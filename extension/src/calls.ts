// What each part can be asked.

import type { RemotePage } from "ownwords/control";
import { caller, type Calls, type NOT_MINE, type Sender } from "./messages.js";
import type { Status } from "./status.js";

export type Escape = Parameters<RemotePage["escape"]>[0];
export type TabCommand = "next" | "previous" | "new" | "close" | "reopen" | "zoom in" | "zoom out" | "zoom reset";

export interface Bookmark {
  title: string;
  url?: string;
  children?: Bookmark[];
}

/** Which frame of a tab is meant: its index among its parent's frames at each level, and its size. */
export interface FramePlace {
  path: number[];
  width: number;
  height: number;
}

/** The service worker, which alone may work tabs. It keeps no state, since it is stopped when idle. */
export type WorkerHandlers = {
  tabInView(sender: Sender): Promise<number | null>;
  request(sender: Sender, tab: number, request: unknown): Promise<unknown>;
  leave(sender: Sender, tab: number): Promise<void>;
  escape(sender: Sender, way: Escape): Promise<void>;
  run(sender: Sender, command: TabCommand): Promise<void>;
  goTo(sender: Sender, url: string): Promise<void>;
  bookmarks(sender: Sender): Promise<Bookmark[]>;
  showStatus(sender: Sender, status: Status): Promise<void>;
};

/** These reach only the caller's own tab. */
export type FrameHandlers = {
  ownFrame(sender: Sender): number | undefined;
  findFrame(sender: Sender, place: FramePlace): Promise<number | undefined>;
  requestOfFrame(sender: Sender, frame: number, request: unknown): Promise<unknown>;
};

/** The offscreen document, which has the microphone, the words and the dialogue. */
export type ListenerHandlers = {
  status(sender: Sender): Status;
  toggle(sender: Sender): Status;
  retry(sender: Sender): void;
  viewChanged(sender: Sender): Promise<void>;
};

export type PageEventHandlers = {
  pageEvent(sender: Sender, event: "change" | "close" | "replace"): void;
};

/** A document in a tab. */
export type TabHandlers = {
  request(sender: Sender, request: unknown): Promise<unknown>;
  leave(sender: Sender): void;
  frameAt(sender: Sender, place: FramePlace): Promise<number | undefined> | typeof NOT_MINE;
};

export type OptionsHandlers = { showStatus(sender: Sender, status: Status): void };

export const worker = caller<WorkerHandlers & FrameHandlers>("worker");
export const listener = caller<ListenerHandlers & PageEventHandlers>("listener");
export const optionsPages = caller<OptionsHandlers>("options");

/** Every frame of the tab, unless one is given. */
export function tab(tabId: number, frameId?: number): Calls<TabHandlers> {
  return caller<TabHandlers>("tab", (message) => chrome.tabs.sendMessage(tabId, message, { frameId }));
}

/** The name of the port that an options page holds open while it records. */
export const RECORDING = "recording";
