// The tab in view, as `PageControl` sees it from the listener.

import type { RemotePage } from "ownwords/control";
import { worker, type Escape } from "./calls.js";

/** A page that has not answered by then is hung, or is showing an `alert()`. */
const PATIENCE_MS = 6000;

export class RemoteTab extends EventTarget implements RemotePage {
  #tab: number | undefined;
  /** Tabs that owe an answer. They count as out of reach, so that words can still leave them. */
  readonly #stuck = new Set<number>();
  #following = Promise.resolve();

  /** Moves over to whichever tab is in view now. */
  follow(): Promise<void> {
    return (this.#following = this.#following.then(async () => {
      const tab = (await worker.tabInView()) ?? undefined;
      if (tab === this.#tab) return;
      this.clear();
      this.#tab = tab;
      this.dispatchEvent(new Event("replace"));
    }));
  }

  /** Takes the panel off the tab. */
  clear(): void {
    if (this.#tab !== undefined) void worker.leave(this.#tab);
  }

  passOn(tab: number | undefined, event: "change" | "close" | "replace"): void {
    if (tab === undefined || tab !== this.#tab) return;
    if (event === "replace") this.#stuck.delete(tab);
    this.dispatchEvent(new Event(event));
  }

  async send(request: unknown): Promise<unknown> {
    if (this.#tab === undefined) await this.follow();
    const tab = this.#tab;
    if (tab === undefined) throw new Error("No tab is in view.");
    if (this.#stuck.has(tab)) return undefined;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#stuck.add(tab);
        resolve(undefined);
      }, PATIENCE_MS);
      void worker
        .request(tab, request)
        .then(resolve, reject)
        .finally(() => {
          clearTimeout(timer);
          if (this.#stuck.delete(tab)) this.passOn(tab, "change");
        });
    });
  }

  escape(way: Escape): Promise<void> {
    return worker.escape(way);
  }
}
