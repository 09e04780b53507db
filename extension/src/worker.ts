// The service worker: keeps the listener alive, carries its requests to tabs, and shows its state on the icon.

import { listener, tab, type FrameHandlers, type WorkerHandlers } from "./calls.js";
import { handle } from "./messages.js";
import { STATUSES } from "./status.js";
import { bookmarks, ESCAPES, TAB_COMMANDS, tabInView, type Tab } from "./tabs.js";

let opening: Promise<void> | undefined;

function ensureListener(): Promise<void> {
  const open = async () => {
    if (await chrome.offscreen.hasDocument()) return;
    const justification = "Listens for the user's own words across page loads and tabs.";
    await chrome.offscreen.createDocument({ url: "listener.html", reasons: ["USER_MEDIA"], justification });
  };
  return (opening ??= open().finally(() => (opening = undefined)));
}

async function withTab(use: (tab: Tab) => Promise<unknown>): Promise<void> {
  const current = await tabInView();
  if (current) await use(current);
}

const handlers: WorkerHandlers = {
  tabInView: async () => (await tabInView())?.id ?? null,
  request: (_, id, request) => tab(id, 0).request(request),
  leave: (_, id) => tab(id).leave(),
  escape: (_, way) => withTab(ESCAPES[way]),
  run: (_, command) => withTab(TAB_COMMANDS[command]),
  goTo: (_, url) => withTab(({ id }) => chrome.tabs.update(id, { url })),
  bookmarks,
  async showStatus(_, status) {
    const { badge, colour, text } = STATUSES[status];
    await Promise.all([
      chrome.action.setBadgeText({ text: badge }),
      chrome.action.setBadgeBackgroundColor({ color: colour }),
      chrome.action.setTitle({ title: `ownwords: ${text}` }),
    ]);
  },
};

const frameHandlers: FrameHandlers = {
  ownFrame: ({ frameId }) => frameId,
  async findFrame(sender, place) {
    const found = sender.tab?.id === undefined ? undefined : await tab(sender.tab.id).frameAt(place);
    return typeof found === "number" ? found : undefined;
  },
  // No frame has any business with the top one.
  requestOfFrame: async (sender, frame, request) =>
    sender.tab?.id === undefined || !frame ? undefined : await tab(sender.tab.id, frame).request(request),
};

handle("worker", handlers, frameHandlers);

const viewChanged = () => void ensureListener().then(() => listener.viewChanged());
chrome.tabs.onActivated.addListener(viewChanged);
chrome.windows.onFocusChanged.addListener(viewChanged);
chrome.runtime.onStartup.addListener(viewChanged);

async function toggle(): Promise<void> {
  await ensureListener();
  if ((await listener.status()) === "blocked") await chrome.runtime.openOptionsPage();
  else await listener.toggle();
}
chrome.action.onClicked.addListener(() => void toggle());

/** The browser gives content scripts only to pages that load later. */
async function reachOpenTabs(): Promise<void> {
  const inject = (tabId = -1) =>
    chrome.scripting.executeScript({ target: { tabId, allFrames: true }, files: ["content.js"] });
  await Promise.allSettled((await chrome.tabs.query({ discarded: false })).map(({ id }) => inject(id)));
}

chrome.runtime.onInstalled.addListener(({ reason }) => {
  void reachOpenTabs();
  if (reason === "install") void chrome.runtime.openOptionsPage();
});

void ensureListener();
