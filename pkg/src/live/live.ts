/** Keeps a source open for as long as anyone listens or records, and recovers from its faults. */
import { aborted, checkNotAborted, unlessAborted } from "../core/abort.js";
import type { Report } from "../engine/wasm.js";
import { OwnwordsError, toError } from "../core/errors.js";
import type { Settings } from "../core/settings.js";
import type { Mode, RecognizerEventMap, RecordOptions, Samples, Source, State } from "../core/types.js";
import type { WorkerClient } from "../worker/client.js";
import type { WordState } from "../worker/service.js";
import type { Collector } from "./collectors.js";
import { Feed, type FeedSetup } from "./feed.js";
import { loudness, type History } from "./history.js";

/** How long the microphone stays open after a take, since another often follows. */
const LINGER_MS = 500;
/** Faults are recovered from unless more than this many come within a minute. */
const MOST_FAULTS = 3;
const MINUTE_MS = 60_000;
/** Kept on both sides of an utterance's audio, so that it can serve as a take. */
const MARGIN_SECONDS = { commands: 0.25, spotting: 0.03 };

export type Emit = <Type extends keyof RecognizerEventMap>(
  type: Type,
  detail: RecognizerEventMap[Type]["detail"],
) => void;

export interface Host {
  worker: WorkerClient;
  emit: Emit;
  setup(): FeedSetup;
  settings(): Settings;
  words(): ReadonlyMap<string, WordState>;
}

export interface ListenRequest {
  active: string[] | undefined;
  mode: Mode;
}

export class Live {
  state: State = "idle";
  readonly #host: Host;
  #feed: Feed | undefined;
  /** Set while someone wants to listen. */
  #wish: ListenRequest | undefined;
  /** The feed whose worklet has its words, and is listening. */
  #listeningFeed: Feed | undefined;
  #recording: AbortController | undefined;
  #onTakeAudio: ((samples: Float32Array) => void) | undefined;
  /** What began before this second of the feed was a take, not a command. */
  #deafUntil = 0;
  #updating = Promise.resolve();
  #linger: ReturnType<typeof setTimeout> | undefined;
  #faultTimes: number[] = [];
  #warnedSlowAt = -Infinity;

  constructor(host: Host) {
    this.#host = host;
  }

  async start(source: Source | undefined, wish: ListenRequest): Promise<void> {
    this.#wish = wish;
    const feed = this.#acquire(source);
    try {
      await this.#listenOn(feed);
    } catch (thrown) {
      const error = toError(thrown);
      // Being overtaken by stop(), or by a start() on another source, is no fault.
      if (error.code === "aborted") return;
      this.#giveUp(feed);
      throw error;
    }
  }

  stop(): void {
    this.#wish = undefined;
    this.#recording?.abort();
    this.#recording = this.#onTakeAudio = undefined;
    this.#drop();
  }

  close(): void {
    this.stop();
    this.#setState("closed");
  }

  /** Brings the worklet up to date with the words and settings. */
  async update(): Promise<void> {
    // A fault here closes the feed, and is reported as that.
    if (this.#feed && this.#feed === this.#listeningFeed) await this.#brief(this.#feed).catch(() => undefined);
  }

  /** Holds the source while `use` runs. It calls `collect` to make the recording. */
  async record<Result>(
    { source, signal }: RecordOptions,
    use: (collect: (collector: Collector) => Promise<Samples>) => Promise<Result>,
  ): Promise<Result> {
    checkNotAborted(signal);
    if (this.#recording)
      throw new OwnwordsError("already-recording", "A take is being recorded already. Wait for it, or cancel it.");
    const recording = (this.#recording = new AbortController());
    // At once, so that the caller can cancel one take and begin another in the same breath.
    const end = (): void => {
      if (this.#recording === recording) this.#recording = this.#onTakeAudio = undefined;
      recording.abort();
      this.#review();
    };
    signal?.addEventListener("abort", end);
    try {
      return await use((collector) => this.#collect(collector, source, recording.signal));
    } finally {
      signal?.removeEventListener("abort", end);
      end();
    }
  }

  async #collect(collector: Collector, source: Source | undefined, signal: AbortSignal): Promise<Samples> {
    checkNotAborted(signal);
    const previous = this.#feed;
    const feed = this.#acquire(source);
    if (this.#wish && feed !== previous) this.#listenOn(feed).catch(() => undefined);
    const add = await collector(await unlessAborted(feed.ready, signal));
    checkNotAborted(signal);

    let forward: ((samples: Float32Array) => void) | undefined;
    const take = new Promise<Samples>((resolve, reject) => {
      forward = this.#onTakeAudio = (samples) => {
        this.#deafUntil = feed.seconds;
        add(samples).then((ended) => ended && resolve(ended), reject);
      };
    });
    this.#review();
    try {
      return await unlessAborted(feed.whileOpen(take), signal);
    } finally {
      if (this.#onTakeAudio === forward) this.#onTakeAudio = undefined;
      this.#review();
    }
  }

  #acquire(source: Source | undefined): Feed {
    const current = this.#feed;
    const inUse = this.#linger === undefined;
    if (current && !current.closed && (source === current.source || (source === undefined && inUse))) {
      this.#review();
      return current;
    }
    current?.close();
    const feed = new Feed(source, this.#host.setup(), {
      audio: (samples) => {
        this.#onTakeAudio?.(samples);
        this.#host.emit("level", loudness(samples));
      },
      heard: (report, history) => this.#announce(report, history),
      flow: () => this.#onFlow(feed),
      tooSlow: () => this.#warnSlow(),
      broken: (error) => {
        if (this.#wish) void this.#recover(feed, error);
        else this.#drop();
      },
    });
    this.#feed = feed;
    this.#deafUntil = 0;
    feed.ready.catch(() => this.#giveUp(feed));
    this.#review();
    return feed;
  }

  async #listenOn(feed: Feed): Promise<void> {
    await feed.ready;
    // A worklet that is held back may not answer before the user's next click.
    const briefed = this.#brief(feed).then(() => {
      this.#listeningFeed = feed;
      this.#review();
    });
    if (feed.flow === "held") briefed.catch(() => undefined);
    else await briefed;
  }

  /** One word a message, each answered before the next, so that the audio thread is never held up. */
  #brief(feed: Feed): Promise<void> {
    const briefed = this.#updating.then(async () => {
      let words;
      do {
        words = this.#host.words();
        for (const word of [...feed.words.keys()].filter((known) => !this.#host.words().has(known))) {
          feed.words.delete(word);
          await feed.send({ type: "remove", word });
        }
        for (const { word, stamp } of words.values()) {
          if (feed.words.get(word) === stamp) continue;
          const wordModel = await this.#host.worker.call("wordModel", word);
          feed.words.set(word, stamp);
          await feed.send(wordModel ? { type: "insert", wordModel } : { type: "remove", word });
        }
        const adaptation = await this.#host.worker.call("adaptation");
        if (!this.#wish) throw aborted();
        const { active, mode } = this.#wish;
        await feed.send({ type: "listen", settings: { ...this.#host.settings(), mode }, active, adaptation });
      } while (words !== this.#host.words());
    });
    this.#updating = briefed.catch(() => undefined);
    return briefed;
  }

  #announce({ accepted, start, end, ranking }: Report, history: History): void {
    if (!this.#wish || start < this.#deafUntil) return;
    const { active, mode } = this.#wish;
    const margin = MARGIN_SECONDS[mode];
    const utterance = { start, end, ranking, audio: history.cut(start - margin, end + margin) };
    const [best] = ranking;
    // The words may have changed while this report was on its way.
    const wanted = best && this.#host.words().has(best.word) && (active?.includes(best.word) ?? true);
    if (accepted && wanted) this.#host.emit("word", { ...utterance, ...best });
    else this.#host.emit("unknown", utterance);
  }

  #onFlow(feed: Feed): void {
    this.#review();
    if (feed.flow !== "held") return;
    this.#host.emit(
      "error",
      new OwnwordsError(
        "audio-suspended",
        "The browser has paused the audio. Click the page, or press a key, to go on.",
      ),
    );
  }

  #warnSlow(): void {
    if (performance.now() - this.#warnedSlowAt < MINUTE_MS) return;
    this.#warnedSlowAt = performance.now();
    const advice = "Close other programs, teach fewer words, or use the classic model.";
    this.#host.emit(
      "error",
      new OwnwordsError("too-slow", `This device cannot keep up, so some speech goes unheard. ${advice}`),
    );
  }

  /** A take in progress is rejected with the fault. Listening goes on, if a source can be had. */
  async #recover(broken: Feed, error: OwnwordsError): Promise<void> {
    const now = performance.now();
    this.#faultTimes = [...this.#faultTimes.filter((time) => now - time < MINUTE_MS), now];
    const unplugged = error.code === "microphone-lost";
    if (this.#faultTimes.length > MOST_FAULTS || (unplugged && typeof broken.source === "object")) {
      this.#giveUp(broken);
      this.#host.emit("error", error);
      return;
    }
    // In place of one that was unplugged, the default microphone will do.
    const restarted = this.#listenOn(this.#acquire(unplugged ? undefined : broken.source));
    if (!unplugged) this.#host.emit("error", error);
    try {
      await restarted;
    } catch (thrown) {
      if (toError(thrown).code !== "aborted") this.#host.emit("error", unplugged ? error : toError(thrown));
    }
  }

  #giveUp(feed: Feed): void {
    if (feed !== this.#feed) return;
    this.#wish = undefined;
    this.#drop();
  }

  #drop(): void {
    const feed = this.#feed;
    this.#feed = this.#listeningFeed = undefined;
    feed?.close();
    this.#review();
  }

  /** Derives the state, and lets go of a source that nobody needs. */
  #review(): void {
    clearTimeout(this.#linger);
    const dropIfUnneeded = (): void => {
      if (!this.#recording) this.#drop();
    };
    this.#linger = this.#feed && !this.#wish && !this.#recording ? setTimeout(dropIfUnneeded, LINGER_MS) : undefined;
    this.#setState(this.#derivedState());
  }

  #derivedState(): State {
    const feed = this.#feed;
    if (!feed || !(this.#wish ?? this.#recording)) return "idle";
    if (feed.flow !== "flowing") return feed.flow === "held" ? "suspended" : "starting";
    if (this.#onTakeAudio) return "recording";
    if (this.#wish) return feed === this.#listeningFeed ? "listening" : "starting";
    return this.state === "starting" ? "starting" : "idle";
  }

  #setState(state: State): void {
    if (state === this.state || this.state === "closed") return;
    this.state = state;
    this.#host.emit("statechange", state);
  }
}
