// Everything that the panel does to the vocabulary. Whatever removes a take can be undone.

import { checkNotAborted } from "../core/abort.js";
import { OwnwordsError, type Recognizer, type Samples, type Source, type Take } from "../index.js";
import { explain, phrase, sentence } from "../ui/wording.js";
import type { TeachLabels } from "./labels.js";
import type { Notice } from "./notice.js";

/** The take that is awaited. */
export interface Prompt {
  word: string;
  number: number;
  count: number;
  /** All the takes are to come in one utterance. */
  repeatedly?: true;
}

export interface TeacherOptions {
  voice: Recognizer;
  labels: TeachLabels;
  notice: Notice;
  source: () => Source | undefined;
  /** Called whenever `prompt` has changed. */
  prompted: () => void;
}

/** A take that the browser has lost can still be deleted, with nothing to undo. */
function unlessLost(error: unknown): undefined {
  if (!(error instanceof OwnwordsError && error.code === "damaged-vocabulary")) throw error;
}

export class Teacher {
  prompt: Prompt | undefined;
  readonly #options: TeacherOptions;
  #recording = new AbortController();
  #finished: Promise<unknown> = Promise.resolve();

  constructor(options: TeacherOptions) {
    this.#options = options;
  }

  stop(): void {
    this.#recording.abort();
  }

  /** Records so many takes of each word, one after another. Resolves to whether all were stored. */
  record(plan: [word: string, count: number][]): Promise<boolean> {
    return this.#alone(async (signal) => {
      for (const [word, count] of plan) await this.#recordTakes(word, count, signal);
    });
  }

  /** The old takes stay until the new ones are stored. */
  async redo(word: string, old: readonly Take[], count = old.length): Promise<void> {
    const { labels } = this.#options;
    await this.#alone(async (signal) => {
      await this.remove(old, phrase(labels.replaced, { word }), await this.#recordTakes(word, count, signal));
    });
  }

  async remove(takes: readonly Take[], message: (Node | string)[], replacements: Take[] = []): Promise<void> {
    const { voice, notice } = this.#options;
    const kept = await Promise.all(
      takes.map(async (take) => ({ word: take.word, audio: await take.audio().catch(unlessLost) })),
    );
    for (const take of takes) await voice.forget(take.word, take);
    notice.show(message, async () => {
      for (const { word, audio } of kept) if (audio) await voice.teach(word, { audio });
      for (const take of replacements) await voice.forget(take.word, take);
    });
  }

  /** Replaces a take that says its word several times with one take for each. */
  async split(take: Take): Promise<void> {
    const { voice, labels } = this.#options;
    const { word } = take;
    const parts: Take[] = [];
    for (const { audio } of await voice.findRepeats(await take.audio()))
      parts.push((await voice.teach(word, { audio })).take);
    await this.remove([take], phrase(labels.wasSplit, { word, count: parts.length }), parts);
  }

  /** One bad file does not keep the others out. */
  async addFiles(word: string, files: File[]): Promise<void> {
    const { voice, labels, notice } = this.#options;
    const faults: string[] = [];
    for (const file of files) {
      await voice.teach(word, { audio: file }).catch((error: unknown) => {
        faults.push(sentence(labels.fileFailed, { file: file.name, reason: explain(error, labels) }));
      });
    }
    notice.show(faults.length > 0 ? [faults.join("\n")] : phrase(labels.taught, { word }));
  }

  /** Finds what repeats in the files, or else in one utterance. Stores nothing. */
  async findRepeats(word: string, files?: File[]): Promise<Samples[]> {
    const { voice, labels, notice, source, prompted } = this.#options;
    let found: Samples[] = [];
    await this.#alone(async (signal) => {
      if (!files) this.prompt = { word, number: 1, count: 1, repeatedly: true };
      prompted();
      const audio = files ?? (await voice.record({ source: source(), signal }));
      notice.show([labels.finding]);
      const repeats = await voice.findRepeats(audio);
      checkNotAborted(signal);
      notice.clear();
      found = repeats.map((repeat) => repeat.audio);
    });
    return found;
  }

  async keep(word: string, takes: Samples[]): Promise<void> {
    for (const audio of takes) await this.#options.voice.teach(word, { audio });
  }

  async #recordTakes(word: string, count: number, signal: AbortSignal): Promise<Take[]> {
    const { voice, source, prompted } = this.#options;
    const takes: Take[] = [];
    while (takes.length < count) {
      this.prompt = { word, number: takes.length + 1, count };
      prompted();
      takes.push((await voice.teach(word, { source: source(), signal })).take);
    }
    return takes;
  }

  /** There is one microphone, so a new recording ends the last. */
  #alone(work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
    const { notice, prompted } = this.#options;
    this.stop();
    const { signal } = (this.#recording = new AbortController());
    notice.clear();
    const outcome = this.#finished
      .then(() => work(signal))
      .then(
        () => true,
        (error: unknown) => {
          if (!signal.aborted) notice.fail(error);
          return false;
        },
      );
    return (this.#finished = outcome.finally(() => {
      this.prompt = undefined;
      prompted();
    }));
  }
}
