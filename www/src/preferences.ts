// Small choices, kept in localStorage where the browser allows it, and otherwise for this visit.

interface Preferences {
  vocabulary: string;
  microphone: string;
  sensitivity: number;
  onlyMyVoice: boolean;
  handsFree: boolean;
  /** Whether the phrase board has been used, so that the installed app opens there. */
  usesBoard: boolean;
  /** Whether the phrase board was left listening. */
  boardListens: boolean;
  boardVoice: string;
  /** The game's three words, for each vocabulary. */
  [bindings: `bindings:${string}`]: string[];
}

const PREFIX = "ownwords-app:";
const thisVisit = new Map<string, unknown>();

export function recall<Key extends keyof Preferences>(key: Key): Preferences[Key] | undefined {
  try {
    return (thisVisit.get(key) ?? JSON.parse(localStorage.getItem(PREFIX + key) ?? "null") ?? undefined) as
      Preferences[Key] | undefined;
  } catch {
    return undefined;
  }
}

export function remember<Key extends keyof Preferences>(key: Key, value: Preferences[Key] | undefined): void {
  thisVisit.set(key, value);
  try {
    if (value === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    // The choice still holds until the page is closed.
  }
}
