// Shows the pages that the build made from the docs. They are part of the app, so hands-free control stays on in them.

import type { ManualPage } from "../build/manual.js";
import { fetchOwn } from "./downloads.js";
import { attempt } from "./notices.js";
import { find, make } from "./page.js";
import { onView } from "./routes.js";

async function notices(): Promise<ManualPage> {
  const title = "Third-party notices";
  const text = await (await fetchOwn("THIRD-PARTY-NOTICES.txt")).text();
  const html = make("h1", { tabIndex: -1 }, title).outerHTML + make("pre", { tabIndex: 0 }, text).outerHTML;
  return { name: "notices", title, html, listed: false };
}

export function setUpManual(): void {
  const article = find("#manual article", HTMLElement);
  const contents = find("#manual ul", HTMLElement);
  let pages: ManualPage[] | undefined;

  async function show([name = "", heading = ""]: string[], signal: AbortSignal): Promise<void> {
    pages ??= (await (await fetchOwn("manual.json")).json()) as ManualPage[];
    const page = name === "notices" ? await notices() : pages.find((entry) => entry.name === (name || "overview"));
    if (signal.aborted) return;
    contents.replaceChildren(
      ...pages
        .filter(({ listed }) => listed)
        .map((entry) => {
          const link = { href: `#/manual/${entry.name}`, ariaCurrent: entry === page ? "page" : null };
          return make("li", {}, make("a", link, entry.title));
        }),
    );
    // Made by the build, and never from a user's text.
    article.innerHTML = page?.html ?? `<h1 tabindex="-1">The manual has no such page</h1>`;
    if (page) document.title = `${page.title} · ownwords`;
    const headings = [...article.querySelectorAll<HTMLElement>("h1, [data-heading]")];
    const target = headings.find(({ dataset }) => dataset.heading === heading) ?? headings[0];
    target?.focus({ preventScroll: true });
    if (heading) target?.scrollIntoView();
  }

  onView(["manual"], ({ rest }, signal) => attempt(() => show(rest, signal)));
}
