/** `ownwords/control`: works any page by voice. */

import { OwnwordsError, Recognizer, type Source } from "../index.js";
import { canonical, explain } from "../ui/wording.js";
import { browse } from "./dialogue/browsing.js";
import { DESTRUCTIVE } from "./dialogue/confirming.js";
import { Conversation } from "./dialogue/conversation.js";
import { Display } from "./dialogue/display.js";
import { rememberSleep } from "./dialogue/memory.js";
import { offerPageWords, teachFirstWords } from "./dialogue/syllabus.js";
import type { ControlCommand, RemotePage } from "./host.js";
import { COMMANDS, LABELS, type Command, type ControlLabels } from "./labels.js";
import { link } from "./page/link.js";
import { serve, type Page, type Served, type ServeOptions } from "./page/serve.js";

export type { ControlCommand, RemotePage, ServeOptions };

export interface PageControlOptions {
  /** A vocabulary's name, or an open recogniser. `"hands-free"` unless given. */
  vocabulary?: string | Recognizer;
  /** Other names for the eight commands. */
  words?: Partial<Record<Command, string>>;
  labels?: Partial<ControlLabels>;
  /** The names of controls that need confirming, in the page's language. */
  destructive?: RegExp;
  source?: Source;
  /** More entries for the menu. */
  commands?: readonly ControlCommand[];
  /** The page to work, in place of this one. */
  remote?: RemotePage;
}

/** Fires `statechange`. */
export class PageControl extends EventTarget {
  readonly #options: PageControlOptions;
  readonly #words: Record<Command, string>;
  readonly #labels: ControlLabels;
  #state: PageControl["state"] = "off";
  #showing = new AbortController();
  #started = Promise.resolve();

  constructor(options: PageControlOptions = {}) {
    super();
    const words = COMMANDS.map((command) => [command, canonical(options.words?.[command] ?? command)] as const);
    if (new Set(words.map(([, word]) => word).filter(Boolean)).size < COMMANDS.length) {
      throw new OwnwordsError("invalid-argument", "Give each of the eight commands a word of its own.");
    }
    this.#options = options;
    this.#words = Object.fromEntries(words) as Record<Command, string>;
    this.#labels = { ...LABELS, ...options.labels };
  }

  /** Lets a `PageControl` elsewhere work this document. Returns the function that answers its requests. */
  static serve(options: ServeOptions): (request: unknown) => Promise<unknown> {
    return serve(options, true);
  }

  get state(): "off" | "starting" | "teaching" | "listening" | "asleep" | "failed" {
    return this.#state;
  }

  /** Teaches the words that are missing. Resolves once the page obeys them, or has been stopped. */
  start(): Promise<void> {
    if (this.#state === "off" || this.#state === "failed")
      this.#started = new Promise((resolve, reject) => void this.#run(resolve, reject));
    return this.#started;
  }

  stop(): void {
    if (this.#state !== "off") rememberSleep(false);
    this.#showing.abort();
    this.#report("off");
  }

  #report(state: PageControl["state"]): void {
    if (state === this.#state) return;
    this.#state = state;
    this.dispatchEvent(new Event("statechange"));
  }

  async #run(ready: () => void, failed: (error: unknown) => void): Promise<void> {
    const { vocabulary = "hands-free", destructive = DESTRUCTIVE, source, commands = [], remote } = this.#options;
    const labels = this.#labels;
    this.#showing.abort();
    const { signal } = (this.#showing = new AbortController());
    const { page, pageEvents } = reachPage(remote, signal);
    const display = new Display(page, labels);
    pageEvents.addEventListener("close", () => this.stop(), { signal });
    pageEvents.addEventListener("replace", () => this.#state === "failed" && void display.show(), { signal });
    const report = (state: PageControl["state"]) => {
      if (!signal.aborted) this.#report(state);
    };
    void display.show({ title: labels.starting });
    report("starting");

    let release: (() => void) | undefined;
    try {
      const voice = typeof vocabulary === "string" ? await Recognizer.open(vocabulary) : vocabulary;
      release = () => {
        release = undefined;
        void (voice === vocabulary ? voice.stop() : voice.close());
      };
      signal.throwIfAborted();
      // At once, since the wait for permission may never end.
      signal.addEventListener("abort", () => release?.());
      watchMicrophone(voice, display, labels, () => voice.start({ source }), signal);
      // A page elsewhere is told how loud the room is only during a lesson.
      voice.addEventListener("level", ({ detail }) => (!remote || display.inLesson) && display.showLevel(detail), {
        signal,
      });
      await voice.start({ source });
      const words = this.#words;
      const talk = new Conversation({ voice, page, pageEvents, display, words, labels, destructive, signal, report });
      await teachFirstWords(talk);
      // Only a page that runs control itself may ask for words.
      if (!remote) await offerPageWords(talk);
      report(talk.asleep ? "asleep" : "listening");
      ready();
      await browse(talk, { commands, remote });
    } catch (error) {
      release?.();
      if (signal.aborted) {
        ready();
        return;
      }
      // The panel stays, to say what went wrong.
      display.warn();
      void display.show({ title: explain(error, labels) });
      report("failed");
      failed(error);
      onNewDevice(() => this.start().catch(() => undefined), signal);
    }
  }
}

function reachPage(remote: RemotePage | undefined, signal: AbortSignal): { page: Page; pageEvents: EventTarget } {
  const pageEvents = remote ?? new EventTarget();
  const notify = (type: string) => pageEvents.dispatchEvent(new Event(type));
  const send = remote
    ? async (request: unknown) => (signal.aborted ? undefined : remote.send(request))
    : serve({ notify, signal }, false);
  return { page: link<Served>(send), pageEvents };
}

function watchMicrophone(
  voice: Recognizer,
  display: Display,
  labels: ControlLabels,
  restart: () => Promise<void>,
  signal: AbortSignal,
): void {
  let broken = false;
  const warn = (error: unknown) => {
    broken = true;
    display.warn(explain(error, labels));
  };
  voice.addEventListener("error", ({ detail }) => warn(detail), { signal });
  voice.addEventListener("word", () => display.warn(), { signal });
  voice.addEventListener(
    "statechange",
    ({ detail: state }) => {
      if (state === "suspended") display.warn(labels.suspended);
      else if (state === "listening" || state === "recording") display.warn();
    },
    { signal },
  );
  onNewDevice(() => broken && voice.state === "idle" && restart().catch(warn), signal);
}

/** Someone without hands cannot press a button to try again, so plugging in a microphone must do. */
function onNewDevice(retry: () => unknown, signal: AbortSignal): void {
  if ("mediaDevices" in navigator) navigator.mediaDevices.addEventListener("devicechange", retry, { signal });
}
