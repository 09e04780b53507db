// Holds words until they are asked for, since several said in one breath come faster than the page answers.

/** A word that has waited longer was meant for a page that no longer looks the same. */
const STALE_MS = 4000;

/** `change`: what is shown is out of date. `replace`: another page has come into view. */
export type Happening = { kind: "word"; word: string } | { kind: "change" } | { kind: "replace" };

export class Inbox {
  readonly #signal: AbortSignal;
  #words: { word: string; time: number }[] = [];
  #page: "same" | "change" | "replace" = "same";
  #wake: (() => void) | undefined;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
    signal.addEventListener("abort", () => this.#wake?.());
  }

  get hasWords(): boolean {
    return this.#words.length > 0;
  }

  addWord(word: string): void {
    this.#words.push({ word, time: performance.now() });
    this.#wake?.();
  }

  /** Makes it the next word again. */
  putBack(word: string): void {
    this.#words.unshift({ word, time: performance.now() });
  }

  dropWords(): void {
    this.#words = [];
  }

  notice(kind: "change" | "replace"): void {
    if (kind === "replace") this.dropWords();
    if (this.#page !== "replace") this.#page = kind;
    this.#wake?.();
  }

  async next(): Promise<Happening> {
    for (;;) {
      this.#signal.throwIfAborted();
      this.#words = this.#words.filter(({ time }) => performance.now() - time < STALE_MS);
      const page = this.#page;
      const first = page === "replace" ? undefined : this.#words.shift();
      if (first) return { kind: "word", word: first.word };
      this.#page = "same";
      if (page !== "same") return { kind: page };
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }
}
