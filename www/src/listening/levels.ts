export const LEVELS_PER_SECOND = 20;
export const SILENCE_DB = -100;

const KEPT_SECONDS = 6;
/** Even in steady talk, this share of the time is pauses. */
const BACKGROUND_SHARE = 0.2;
const SOUND_ABOVE_BACKGROUND_DB = 15;
const FAINTEST_SOUND_DB = -60;
/** A word is reported within this time of its end. */
const REPORT_SECONDS = 0.7;

/** The last few seconds of `level` events, in dBFS. */
export class Levels {
  readonly #recent: number[] = [];

  add(level: number): void {
    if (this.#recent.push(level) > KEPT_SECONDS * LEVELS_PER_SECOND) this.#recent.shift();
  }

  /** How loud it is between words. */
  get background(): number {
    return [...this.#recent].sort((a, b) => a - b)[Math.floor(BACKGROUND_SHARE * this.#recent.length)] ?? SILENCE_DB;
  }

  /** Whether something is being said, or ended too lately to have been reported. */
  get soundUnderWay(): boolean {
    const least = Math.max(FAINTEST_SOUND_DB, this.background + SOUND_ABOVE_BACKGROUND_DB);
    return this.#recent.slice(-Math.round(REPORT_SECONDS * LEVELS_PER_SECOND)).some((level) => level > least);
  }
}
