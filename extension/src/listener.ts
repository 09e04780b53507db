// The offscreen document: one recognizer and one `PageControl`, which outlast page loads, tabs and the service worker.

import { OwnwordsError, type Recognizer } from "ownwords";
import { PageControl } from "ownwords/control";
import { optionsPages, RECORDING, worker, type ListenerHandlers, type PageEventHandlers } from "./calls.js";
import { COMMANDS } from "./commands.js";
import { handle } from "./messages.js";
import { RemoteTab } from "./remote-tab.js";
import type { Status } from "./status.js";
import { openVocabulary } from "./vocabulary.js";

const TURNED_OFF = "turned-off";

const remote = new RemoteTab();
let status: Status = "starting";
let running: AbortController | undefined;

function report(next: Status): void {
  status = next;
  void worker.showStatus(next);
  void optionsPages.showStatus(next);
}

function stop(next: Status): void {
  running?.abort();
  running = undefined;
  remote.clear();
  report(next);
}

async function listen(voice: Recognizer, signal: AbortSignal): Promise<void> {
  const labels = { starting: "Starting…" };
  const control = new PageControl({ vocabulary: voice, remote, commands: COMMANDS, labels });
  control.addEventListener("statechange", () => report(control.state), { signal });
  signal.addEventListener("abort", () => {
    control.stop();
    void voice.close();
  });
  await control.start();
}

async function start(): Promise<void> {
  stop("starting");
  const { signal } = (running = new AbortController());
  try {
    const voice = await openVocabulary();
    await (signal.aborted ? voice.close() : listen(voice, signal));
  } catch (error) {
    if (signal.aborted) return;
    // This document cannot prompt. The options page does, and then asks for another try.
    if (error instanceof OwnwordsError && error.code === "microphone-denied") stop("blocked");
    else report("failed");
  }
}

function turnOff(): void {
  localStorage.setItem(TURNED_OFF, "");
  stop("off");
}

function retry(): void {
  if (status === "blocked" || status === "failed" || status === "starting") void start();
}

const handlers: ListenerHandlers = {
  status: () => status,
  toggle() {
    if (status !== "off") turnOff();
    else {
      localStorage.removeItem(TURNED_OFF);
      void start();
    }
    return status;
  },
  retry,
  viewChanged: () => remote.follow(),
};
const pageEvents: PageEventHandlers = { pageEvent: ({ tab }, event) => remote.passOn(tab?.id, event) };
handle("listener", handlers, pageEvents);
remote.addEventListener("close", turnOff);

// A port, unlike a pair of messages, also ends when the options page is closed in the middle of a take.
chrome.runtime.onConnect.addListener((port) => {
  if (port.name !== RECORDING || port.sender?.origin !== location.origin) return;
  dispatchEvent(new CustomEvent("recordingchange", { detail: true }));
  port.onDisconnect.addListener(() => dispatchEvent(new CustomEvent("recordingchange", { detail: false })));
});

void navigator.permissions.query({ name: "microphone" }).then((permission) => {
  permission.addEventListener("change", () => {
    if (status === "off") return;
    if (permission.state === "granted") void start();
    else stop("blocked");
  });
});

if (localStorage.getItem(TURNED_OFF) === null) void start();
else report("off");
