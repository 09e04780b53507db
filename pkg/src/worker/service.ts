/** All of a recogniser's work but listening: storage, building word models, and reading files. */
import * as engine from "../engine/wasm.js";
import { borrow } from "../engine/wasm.js";
import type { ErrorCode } from "../core/errors.js";
import type { Settings } from "../core/settings.js";
import { blocksOf, readBlob, readClip, readOpening, samplesOf, toClip } from "../audio/blocks.js";
import type { LookAlike, Place, Recognition, Repeat, Samples } from "../core/types.js";
import { RunningSearch } from "./running-search.js";

export interface StoredTake {
  id: number;
  samples: number;
  start: number;
  end: number;
  advice: ("quiet" | "clipped" | "noisy" | "cut-off")[];
}

export interface WordState {
  word: string;
  takes: StoredTake[];
  /** Changes whenever the word's model does. */
  stamp: string;
  /** Indexes into `takes`. */
  oddTakes: number[];
  /** Why the word cannot be recognised. */
  fault: [ErrorCode, string] | undefined;
}

export interface Snapshot {
  words: WordState[];
  /** Names the speech that the vocabulary is adapted to. */
  adapted: number | undefined;
}

/** The page calls these methods by message, and each call ends before the next begins. */
export class Service {
  readonly #library: engine.Library;
  #loaded: { model: engine.Model; models: engine.WordModels } | undefined;
  readonly #searches = new Map<number, RunningSearch>();
  #lastSearch = 0;
  #recorder: engine.TakeRecorder | undefined;

  constructor(module: WebAssembly.Module, name: string | undefined) {
    engine.initSync({ module });
    this.#library = new engine.Library(name);
  }

  get #engine(): { model: engine.Model; models: engine.WordModels } {
    if (!this.#loaded) throw new Error("No model has been loaded");
    return this.#loaded;
  }

  loadModel(bytes: Uint8Array): void {
    const model = new engine.Model(bytes);
    this.#loaded = { model, models: new engine.WordModels(model, ENGINE_RELEASE) };
  }

  update(): Promise<Snapshot> {
    return this.#engine.models.update(this.#library) as Promise<Snapshot>;
  }

  wordModel(word: string): Uint8Array | undefined {
    return this.#engine.models.bytes(word);
  }

  checkRoom(word: string): Promise<void> {
    return this.#library.checkRoom(word);
  }

  async add(word: string, audio: Blob | Samples): Promise<number> {
    return borrow(await readOpening(blocksOf(audio)), (clip) => this.#library.add(word, clip));
  }

  forget(word: string, id: number | undefined): Promise<void> {
    return this.#library.forget(word, id);
  }

  rename(from: string, to: string): Promise<void> {
    return this.#library.rename(from, to);
  }

  async importFile(file: Blob): Promise<void> {
    engine.checkVocabularySize(file.size);
    await this.#library.importFile(await readBlob(file));
  }

  exportFile(): Promise<Uint8Array<ArrayBuffer>> {
    return this.#library.exportFile() as Promise<Uint8Array<ArrayBuffer>>;
  }

  async audio(word: string, id: number): Promise<Samples> {
    return samplesOf(await this.#library.audio(word, id));
  }

  async recognize(audio: Blob | Samples, settings: Settings): Promise<Recognition> {
    return borrow(await readClip(blocksOf(audio)), (clip) => engine.recognize(this.#engine.models, clip, settings));
  }

  lookAlikes(): LookAlike[] {
    return this.#engine.models.lookAlikes() as LookAlike[];
  }

  wordsLike(word: string): string[] {
    return this.#engine.models.wordsLike(word);
  }

  adaptation(): Uint8Array | undefined {
    return this.#engine.models.adaptation();
  }

  async adapt(audio: Blob | Samples): Promise<void> {
    await borrow(await readOpening(blocksOf(audio)), (clip) => this.#library.adapt(this.#engine.models, clip));
  }

  resetAdaptation(): Promise<void> {
    return this.#library.resetAdaptation();
  }

  async read(audio: Blob | Samples): Promise<Samples> {
    return samplesOf(await readClip(blocksOf(audio)));
  }

  findRepeats(recordings: Samples[]): Repeat[] {
    const found = engine.findRepeats(this.#engine.model, recordings.map(toClip));
    return found.map(([recording, start, end, take]) => ({ recording, start, end, audio: samplesOf(take) }));
  }

  beginSearch(words: string[] | undefined, top: number): number {
    this.#searches.set(++this.#lastSearch, new RunningSearch(this.#engine.models, words, top));
    return this.#lastSearch;
  }

  async continueSearch(id: number, part: Blob | Samples): Promise<void> {
    await this.#searches.get(id)?.push(part);
  }

  finishSearch(id: number): Place[] {
    return this.#searches.get(id)?.finish() ?? [];
  }

  dropSearch(id: number): void {
    this.#searches.get(id)?.free();
    this.#searches.delete(id);
  }

  beginTake(sampleRate: number): void {
    this.#dropRecorder();
    this.#recorder = new engine.TakeRecorder(sampleRate);
  }

  /** The take, once these samples end it. */
  continueTake(samples: Float32Array): Samples | undefined {
    const clip = this.#recorder?.push(samples);
    if (!clip) return undefined;
    this.#dropRecorder();
    return samplesOf(clip);
  }

  vocabularyNames(): Promise<string[]> {
    return engine.vocabularyNames();
  }

  deleteVocabulary(name: string): Promise<void> {
    return engine.deleteVocabulary(name);
  }

  dispose(): void {
    this.#dropRecorder();
    for (const id of this.#searches.keys()) this.dropSearch(id);
    this.#loaded?.models.free();
    this.#loaded?.model.free();
    this.#library.free();
  }

  #dropRecorder(): void {
    this.#recorder?.free();
    this.#recorder = undefined;
  }
}
