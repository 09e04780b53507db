// The browser's own commands, for the service worker.

import type { Bookmark, Escape, TabCommand } from "./calls.js";

const START_PAGE = "start.html";
const ZOOMS = [0.5, 0.67, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5];

export interface Tab {
  id: number;
  index: number;
  windowId: number;
}

export async function tabInView(): Promise<Tab | undefined> {
  const window = await chrome.windows.getLastFocused({ populate: true }).catch(() => undefined);
  const { id, index = 0, windowId = 0 } = window?.tabs?.find(({ active }) => active) ?? {};
  return id === undefined || window?.state === "minimized" ? undefined : { id, index, windowId };
}

async function switchTab({ index, windowId }: Tab, by: number): Promise<void> {
  const tabs = await chrome.tabs.query({ windowId });
  const id = tabs.at((index + by) % tabs.length)?.id;
  if (id !== undefined) await chrome.tabs.update(id, { active: true });
}

/** No extension can work the browser's own new tab page. */
function newTab({ windowId }: Tab): Promise<unknown> {
  return chrome.tabs.create({ windowId, url: START_PAGE });
}

async function close(tab: Tab): Promise<void> {
  // The last tab would take the browser with it, and no word could bring that back.
  if ((await chrome.tabs.query({})).length === 1) await newTab(tab);
  await chrome.tabs.remove(tab.id);
}

async function zoom({ id }: Tab, larger: boolean): Promise<void> {
  const now = await chrome.tabs.getZoom(id);
  const next = larger ? ZOOMS.find((zoom) => zoom > now + 0.01) : ZOOMS.findLast((zoom) => zoom < now - 0.01);
  if (next) await chrome.tabs.setZoom(id, next);
}

export const TAB_COMMANDS: Record<TabCommand, (tab: Tab) => Promise<unknown>> = {
  next: (tab) => switchTab(tab, 1),
  previous: (tab) => switchTab(tab, -1),
  new: newTab,
  close,
  reopen: () => chrome.sessions.restore(),
  "zoom in": (tab) => zoom(tab, true),
  "zoom out": (tab) => zoom(tab, false),
  "zoom reset": ({ id }) => chrome.tabs.setZoom(id, 0),
};

export const ESCAPES: Record<Escape, (tab: Tab) => Promise<unknown>> = {
  back: (tab) => chrome.tabs.goBack(tab.id).catch(() => newTab(tab)),
  forward: ({ id }) => chrome.tabs.goForward(id),
  reload: ({ id }) => chrome.tabs.reload(id),
  next: TAB_COMMANDS.next,
  previous: TAB_COMMANDS.previous,
  choose: newTab,
};

/** Without empty folders, and without bookmarklets, which an extension may not open. */
function usable(nodes: Bookmark[]): Bookmark[] {
  return nodes.flatMap(({ title, url, children }): Bookmark[] => {
    if (url !== undefined) return url.startsWith("javascript:") ? [] : [{ title: title || url, url }];
    const inner = usable(children ?? []);
    return inner.length > 0 ? [{ title, children: inner }] : [];
  });
}

/** What is in the bookmarks bar and the browser's other top folders. */
export async function bookmarks(): Promise<Bookmark[]> {
  const [root] = await chrome.bookmarks.getTree();
  return usable(root?.children ?? []).flatMap(({ children = [] }) => children);
}
