/** Brings a worklet up to date with the words and settings. */
import { aborted } from "../core/abort.js";
import type { Settings } from "../core/settings.js";
import type { WordState } from "../engine/snapshot.js";
import type { WorkerClient } from "../worker/client.js";
import type { Feed } from "./feed.js";
import type { ListenRequest } from "./phases.js";

/** Few trips to the worker, since each may queue behind other work, and yet little memory. */
const WORDS_A_TRIP = 50;

interface Current {
  /** A new map after each change. */
  words(): ReadonlyMap<string, WordState>;
  settings(): Settings;
}

export class WordLoader {
  readonly #worker: WorkerClient;
  readonly #current: Current;
  /** For each feed: the stamp of each word model that it has, and the end of its last load. */
  readonly #loaded = new WeakMap<Feed, { stamps: Map<string, string>; done: Promise<void> }>();

  constructor(worker: WorkerClient, current: Current) {
    this.#worker = worker;
    this.#current = current;
  }

  load(feed: Feed, request: () => ListenRequest | undefined): Promise<void> {
    const { stamps = new Map<string, string>(), done = Promise.resolve() } = this.#loaded.get(feed) ?? {};
    const loading = done.then(async () => {
      let words, settings;
      do {
        words = this.#current.words();
        await this.#sendWords(feed, words, stamps);
        const adaptation = await this.#worker.call("adaptation");
        const wanted = request();
        if (!wanted) throw aborted();
        const { active, mode } = wanted;
        settings = this.#current.settings();
        await feed.send({ type: "listen", settings: { ...settings, mode }, active, adaptation });
      } while (words !== this.#current.words() || settings !== this.#current.settings());
    });
    this.#loaded.set(feed, { stamps, done: loading.catch(() => undefined) });
    return loading;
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
