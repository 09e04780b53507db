import { toFailure, type Failure } from "../core/errors.js";
import type { Place } from "../core/types.js";
import { Search, type WordModels } from "../engine/wasm.js";
import { MonoReader } from "./blocks.js";
import { searchedUpTo, type Channels } from "./parts.js";

export interface Found {
  places: Place[];
  /** Set if the file was cut off. The places are those in as much of it as there is. */
  cutOff?: Failure;
}

/** One search, for the worker and the command line. */
export class RunningSearch {
  readonly #begin: (sampleRate: number) => Search;
  readonly #reader = new MonoReader();
  #search: Search | undefined;
  #seconds = 0;

  constructor(models: WordModels, words: string[] | undefined, top: number) {
    this.#begin = (sampleRate) => new Search(models, sampleRate, words, top);
  }

  /** Returns the seconds that have been searched. */
  push(piece: Uint8Array | Channels): number {
    const block = this.#reader.push(piece);
    if (!block) return 0;
    (this.#search ??= this.#begin(block.sampleRate)).push(block.samples);
    return (this.#seconds += block.samples.length / block.sampleRate);
  }

  finish(): Found {
    const places = (this.#search?.finish() ?? []) as Place[];
    try {
      this.#reader.finish();
      return { places };
    } catch (thrown) {
      if (this.#seconds === 0) throw thrown;
      const { code, message } = toFailure(thrown);
      return { places, cutOff: { code, message: `${message} ${searchedUpTo(this.#seconds)}` } };
    }
  }

  free(): void {
    this.#reader.free();
    this.#search?.free();
  }
}
