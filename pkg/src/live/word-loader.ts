/** Brings a worklet up to date with the words, sentences and settings. */
import { aborted } from "../core/abort.js";
import type { Settings } from "../core/settings.js";
import type { Pattern } from "../core/steps.js";
import { packSentence } from "../engine/sentence.js";
import type { WordState } from "../engine/snapshot.js";
import type { WorkerClient } from "../worker/client.js";
import type { Feed } from "./feed.js";
import type { ListenRequest } from "./phases.js";

/** Few trips to the worker, since each may queue behind other work, and yet little memory. */
const WORDS_A_TRIP = 50;

interface Current {
  /** Each is a new object after a change. */
  words(): ReadonlyMap<string, WordState>;
  sentences(): ReadonlyMap<number, Pattern>;
  settings(): Settings;
}

/** What a feed's worklet has: the stamp of each word model, and the key of each sentence. */
interface Loaded {
  stamps: Map<string, string>;
  keys: Set<number>;
  /** The end of its last load. */
  done: Promise<void>;
}

export class WordLoader {
  readonly #worker: WorkerClient;
  readonly #current: Current;
  readonly #loaded = new WeakMap<Feed, Loaded>();
  #hasRehearsed = false;

  constructor(worker: WorkerClient, current: Current) {
    this.#worker = worker;
    this.#current = current;
  }

  load(feed: Feed, request: () => ListenRequest | undefined): Promise<void> {
    const {
      stamps = new Map<string, string>(),
      keys = new Set<number>(),
      done = Promise.resolve(),
    } = this.#loaded.get(feed) ?? {};
    const loading = done.then(async () => {
      let words, sentences, settings;
      do {
        words = this.#current.words();
        await this.#rehearse(words);
        await this.#sendWords(feed, words, stamps);
        sentences = this.#current.sentences();
        await sendSentences(feed, sentences, keys);
        const adaptation = await this.#worker.call("adaptation");
        const wanted = request();
        if (!wanted) throw aborted();
        const { active, mode } = wanted;
        settings = this.#current.settings();
        await feed.send({ type: "listen", settings: { ...settings, mode }, active, adaptation });
      } while (
        words !== this.#current.words() ||
        sentences !== this.#current.sentences() ||
        settings !== this.#current.settings()
      );
    });
    this.#loaded.set(feed, { stamps, keys, done: loading.catch(() => undefined) });
    return loading;
  }

  /** Once, before the worklet has its first word. Listening does not depend on it. */
  async #rehearse(words: ReadonlyMap<string, WordState>): Promise<void> {
    const first = this.#hasRehearsed ? undefined : [...words.values()].find(({ fault }) => !fault);
    const take = first?.takes[0];
    if (!first || !take) return;
    this.#hasRehearsed = true;
    await this.#worker.call("rehearse", first.word, take.id, this.#current.settings()).catch(() => undefined);
  }

  /** One word a message, each answered before the next, so that the audio thread is never held up. */
  async #sendWords(feed: Feed, words: ReadonlyMap<string, WordState>, stamps: Map<string, string>): Promise<void> {
    for (const word of [...stamps.keys()].filter((known) => !words.has(known))) {
      stamps.delete(word);
      await feed.send({ type: "remove", word });
    }
    const stale = [...words.values()].filter(({ word, stamp }) => stamps.get(word) !== stamp);
    while (stale.length > 0) {
      const batch = stale.splice(0, WORDS_A_TRIP);
      const models = await this.#worker.call(
        "wordModels",
        batch.map(({ word }) => word),
      );
      for (const [index, { word, stamp }] of batch.entries()) {
        const wordModel = models[index];
        stamps.set(word, stamp);
        await feed.send(wordModel ? { type: "insert", wordModel } : { type: "remove", word });
      }
    }
  }
}

/** The old go first, to make room. */
async function sendSentences(feed: Feed, sentences: ReadonlyMap<number, Pattern>, keys: Set<number>): Promise<void> {
  for (const key of [...keys].filter((known) => !sentences.has(known))) {
    keys.delete(key);
    await feed.send({ type: "sentence", key });
  }
  for (const [key, pattern] of [...sentences].filter(([wanted]) => !keys.has(wanted))) {
    keys.add(key);
    await feed.send({ type: "sentence", key, sentence: packSentence(pattern) });
  }
}
