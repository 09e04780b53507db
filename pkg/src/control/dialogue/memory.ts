// What outlasts a page load. All of it stays in this origin's storage, and control works without any.

const KEYS = {
  asleep: "ownwords-control-asleep",
  typed: "ownwords-control-typed",
  skipped: "ownwords-control-skipped",
};
const MOST_WORDS = 1000;

function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    // Storage may be blocked, full or damaged.
    return undefined;
  }
}

export function wasAsleep(): boolean {
  return attempt(() => sessionStorage.getItem(KEYS.asleep) !== null) ?? false;
}

export function rememberSleep(asleep: boolean): void {
  attempt(() => (asleep ? sessionStorage.setItem(KEYS.asleep, "") : sessionStorage.removeItem(KEYS.asleep)));
}

/** `typed`: words for completing. `skipped`: a page's words that set-up must not ask for again. Latest first. */
type List = "typed" | "skipped";

export function recall(list: List): string[] {
  const stored = attempt(() => JSON.parse(localStorage.getItem(KEYS[list]) ?? "") as unknown);
  return Array.isArray(stored) ? stored.filter((word) => typeof word === "string") : [];
}

export function remember(list: List, words: string[]): void {
  if (words.length === 0) return;
  const all = [...new Set([...words, ...recall(list)])].slice(0, MOST_WORDS);
  attempt(() => localStorage.setItem(KEYS[list], JSON.stringify(all)));
}

export function forget(list: List): void {
  attempt(() => localStorage.removeItem(KEYS[list]));
}
