// Turns the stream of heard words into answers that can be awaited, and keeps sleep and hidden tabs out of their way.

import type { Recognizer } from "../../index.js";
import type { Command, ControlLabels } from "../labels.js";
import type { Action, ResultOf, ValuesOf } from "../page/actions.js";
import { Gone } from "../page/link.js";
import type { Page } from "../page/serve.js";
import type { Spot } from "../page/spots.js";
import { fill, type View, type Wording } from "../view.js";
import type { Display } from "./display.js";
import { Inbox } from "./inbox.js";
import { rememberSleep, wasAsleep } from "./memory.js";

/** A take's word is reported a moment after the take has ended. */
const ECHO_MS = 700;
const LONGEST_NAME = 40;
/** With any of these untaught, every question is answered by scanning. */
const ANSWERS = ["up", "previous", "next", "down", "choose", "back"] as const;
/** Stands in for an untaught *wake*. Talk is unlikely to hit on it. */
const WAKING = ["next", "choose", "next", "choose"] as const;

type Setting = Pick<
  Conversation,
  "voice" | "page" | "pageEvents" | "display" | "words" | "labels" | "destructive" | "signal" | "report"
>;

/** Another page has come into view. What was said since then is meant for that one. */
export class Replaced extends Gone {}

export class Conversation {
  readonly voice: Recognizer;
  readonly page: Page;
  /** Fires `change` and `replace`. */
  readonly pageEvents: EventTarget;
  readonly display: Display;
  readonly words: Record<Command, string>;
  readonly labels: ControlLabels;
  readonly destructive: RegExp;
  readonly signal: AbortSignal;
  readonly report: (state: "teaching" | "listening" | "asleep") => void;
  readonly inbox: Inbox;
  /** Shown once, with the next view of the page. */
  notes: Wording[] = [];
  #deafUntil = 0;
  #asleep = wasAsleep();

  constructor({ voice, page, pageEvents, display, words, labels, destructive, signal, report }: Setting) {
    this.voice = voice;
    this.page = page;
    this.pageEvents = pageEvents;
    this.display = display;
    this.words = words;
    this.labels = labels;
    this.destructive = destructive;
    this.signal = signal;
    this.report = report;
    const inbox = (this.inbox = new Inbox(signal));
    // Words said to an <ownwords-teach> are takes, and must not also work the page.
    const deafen = (event: Event) => {
      this.#deafUntil = (event as CustomEvent<boolean>).detail ? Infinity : performance.now() + ECHO_MS;
      pageEvents.dispatchEvent(new Event("change"));
    };
    addEventListener("recordingchange", deafen, { signal });
    const receive = (word: string) => performance.now() >= this.#deafUntil && inbox.addWord(word);
    voice.addEventListener("word", ({ detail }) => receive(detail.word), { signal });
    voice.addEventListener("change", () => inbox.notice("change"), { signal });
    for (const kind of ["change", "replace"] as const)
      pageEvents.addEventListener(kind, () => inbox.notice(kind), { signal });
  }

  /** Whether a teaching panel is recording. */
  get deaf(): boolean {
    return this.#deafUntil === Infinity;
  }

  get asleep(): boolean {
    return this.#asleep;
  }

  get scanning(): boolean {
    return !ANSWERS.every((command) => this.knows(this.words[command]));
  }

  knows(word: string): boolean {
    return this.voice.words.includes(word);
  }

  commandFor(word: string): Command | undefined {
    return (Object.keys(this.words) as Command[]).find((command) => this.words[command] === word);
  }

  nameOf({ name, kind }: Pick<Spot, "name" | "kind">): string {
    const letters = Array.from(name || (kind === "pane" ? this.labels.pane : this.labels.unnamed));
    return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME).join("")}…` : letters.join("");
  }

  act<Name extends Action>({ id }: Spot, action: Name, ...values: ValuesOf<Name>): Promise<ResultOf<Name>> {
    return this.page.act(id, action, values) as Promise<ResultOf<Name>>;
  }

  presence(): Promise<"in view" | "hidden" | "out of reach"> {
    return this.page.isHidden().then(
      (hidden) => (hidden ? "hidden" : "in view"),
      (error: unknown) => (error instanceof Gone ? "out of reach" : "hidden"),
    );
  }

  sleep(): void {
    rememberSleep((this.#asleep = true));
  }

  /**
   * Shows the view, drawn anew whenever the page changes, until a word is said. Resolves with nothing if there is no
   * longer a view, and rejects with `Replaced` when another page comes into view.
   */
  async hear(view: () => View | undefined | Promise<View | undefined>): Promise<string | undefined> {
    for (;;) {
      if (this.#asleep) await this.#sleepUntilWoken();
      if (!this.inbox.hasWords) {
        const current = await view();
        if (!current) return undefined;
        await this.display.show(current);
      }
      this.report("listening");
      const word = await this.#nextWord();
      if (word === this.words.sleep) this.sleep();
      else if (word !== undefined) return word;
    }
  }

  /** Resolves with nothing when the view is to be drawn again. */
  async #nextWord(): Promise<string | undefined> {
    const happening = await this.inbox.next();
    if (happening.kind === "replace") throw new Replaced();
    if (happening.kind === "change") return undefined;
    return (await this.presence()) === "hidden" ? undefined : happening.word;
  }

  async #sleepUntilWoken(): Promise<void> {
    const { words, labels } = this;
    const said: string[] = [];
    this.page.stopScrolling().catch(() => undefined);
    for (;;) {
      const waking = this.knows(words.wake) ? [words.wake] : WAKING.map((command) => words[command]);
      if (waking.every((word, index) => said.at(index - waking.length) === word)) break;
      const how =
        waking.length === 1
          ? { rows: [{ word: words.wake, meaning: [labels.wake] }] }
          : { notes: [fill(labels.wakeBySequence, { words: waking.join(", ") })] };
      await this.display.show({ title: labels.asleep, layout: "legend", ...how });
      this.report("asleep");
      const word = await this.#nextWord();
      if (word !== undefined) said.push(word);
      if (said.length > WAKING.length) said.shift();
    }
    rememberSleep((this.#asleep = false));
  }
}
