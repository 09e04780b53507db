// Builds one message from cards in a row, and decides when it is spoken.

import type { Card } from "./cards.js";

export type Phase =
  | { kind: "empty"; parts: readonly [] }
  /** Waiting for another card. The first `spoken` parts have been said already. */
  | { kind: "building"; parts: readonly Card[]; spoken: number }
  | { kind: "asking"; parts: readonly Card[] }
  | { kind: "said"; parts: readonly Card[] };

export interface Surroundings {
  readonly options: { readonly asksFirst: boolean; readonly pauseSeconds: number };
  readonly speaker: { readonly busy: boolean; say(text: string): void; cancel(): void };
  /** Whether the next sound may be on its way. */
  soundUnderWay(): boolean;
  changed(phase: Phase): void;
}

const EMPTY: Phase = { kind: "empty", parts: [] };
const RECHECK_MS = 100;
/** So that other people's talk cannot hold a message back for good. */
const LONGEST_EXTRA_WAIT_MS = 3000;

function textOf(parts: readonly Card[]): string {
  return parts.map(({ message }) => message).join(" ");
}

export class Message {
  #phase = EMPTY;
  #pause: ReturnType<typeof setTimeout> | undefined;
  readonly #around: Surroundings;

  constructor(around: Surroundings) {
    this.#around = around;
  }

  /** A sound waits for the pause, since the board is deaf while it speaks. A tap has no need to. */
  add(card: Card, by: "sound" | "tap"): void {
    const { options, speaker } = this.#around;
    const phase = this.#phase;
    if (phase.kind === "asking" && card.answer) {
      if (card.answer === "yes") this.say();
      else this.takeBack();
      return;
    }
    const goesOn = phase.kind !== "said" || (speaker.busy && !options.asksFirst);
    const parts = [...(goesOn ? phase.parts : []), card];
    const spoken = goesOn ? this.#spoken : 0;
    const atOnce = by === "tap" && !options.asksFirst;
    this.#enter({ kind: "building", parts, spoken: atOnce ? parts.length : spoken });
    if (atOnce) speaker.say(textOf(parts.slice(spoken)));
    this.#wait(1000 * options.pauseSeconds, LONGEST_EXTRA_WAIT_MS);
  }

  /** Says the whole message now, or again. */
  say(): void {
    const { parts } = this.#phase;
    if (parts.length === 0) return;
    this.#around.speaker.cancel();
    this.#enter({ kind: "said", parts });
    this.#around.speaker.say(textOf(parts));
  }

  /** Drops the last card, and asks about what is left. */
  takeBack(): void {
    const parts = this.#phase.parts.slice(0, -1);
    this.#around.speaker.cancel();
    this.#enter(parts.length > 0 ? { kind: "asking", parts } : EMPTY);
  }

  clear(): void {
    this.#around.speaker.cancel();
    this.#enter(EMPTY);
  }

  get #spoken(): number {
    const phase = this.#phase;
    return phase.kind === "building" ? phase.spoken : phase.kind === "said" ? phase.parts.length : 0;
  }

  #wait(milliseconds: number, extra: number): void {
    this.#pause = setTimeout(() => {
      if (extra > 0 && this.#around.soundUnderWay()) this.#wait(RECHECK_MS, extra - RECHECK_MS);
      else this.#finish();
    }, milliseconds);
  }

  #finish(): void {
    const { options, speaker } = this.#around;
    const { parts } = this.#phase;
    const unspoken = parts.slice(this.#spoken);
    this.#enter({ kind: options.asksFirst ? "asking" : "said", parts });
    if (!options.asksFirst && unspoken.length > 0) speaker.say(textOf(unspoken));
  }

  #enter(phase: Phase): void {
    clearTimeout(this.#pause);
    this.#phase = phase;
    this.#around.changed(phase);
  }
}
