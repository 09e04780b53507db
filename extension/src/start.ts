// The page that a new tab opens on, since the browser's own is out of every extension's reach.

import { toUrl } from "./address.js";
import { worker, type Bookmark } from "./calls.js";
import { find, showOutcome } from "./own-page.js";
import { serveThisDocument } from "./serving.js";

function items({ title, url, children = [] }: Bookmark): HTMLElement[] {
  if (url === undefined) return children.flatMap(items);
  const item = document.createElement("li");
  item.append(Object.assign(document.createElement("a"), { href: url, textContent: title, dir: "auto" }));
  return [item];
}

find("form", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  try {
    location.assign(toUrl(find("input", HTMLInputElement).value));
  } catch (error) {
    showOutcome(error);
  }
});
serveThisDocument();
find("#bookmarks", HTMLElement).append(...((await worker.bookmarks()) ?? []).flatMap(items));
