// The browser's commands, as the menu offers them. A shortcut is stored under its label, so labels must not change.

import type { ControlCommand } from "ownwords/control";
import { toUrl } from "./address.js";
import { worker, type Bookmark, type TabCommand } from "./calls.js";

function command(label: string, name: TabCommand): ControlCommand {
  return { label, run: () => worker.run(name), confirm: name === "close", repeats: /^zoom (in|out)$/.test(name) };
}

function fromBookmark({ title, url, children = [] }: Bookmark): ControlCommand {
  if (url === undefined) return { label: title, commands: () => children.map(fromBookmark) };
  return { label: `Open ${title}`, run: () => worker.goTo(url) };
}

export const COMMANDS: ControlCommand[] = [
  {
    label: "Tabs",
    commands: () => [
      command("New tab", "new"),
      command("Previous tab", "previous"),
      command("Next tab", "next"),
      command("Close the tab", "close"),
      command("Reopen the closed tab", "reopen"),
    ],
  },
  { label: "Bookmarks", commands: async () => ((await worker.bookmarks()) ?? []).map(fromBookmark) },
  { label: "Go to an address", asksAddress: true, run: (address) => worker.goTo(toUrl(address)) },
  {
    label: "Zoom",
    commands: () => [
      command("Zoom in", "zoom in"),
      command("Zoom out", "zoom out"),
      command("Normal size", "zoom reset"),
    ],
  },
];
