import { Search, WavReader, type WordModels } from "../engine/wasm.js";
import { readBlob } from "../audio/blocks.js";
import type { Place, Samples } from "../core/types.js";

/** One search, whose audio comes as parts of a WAV file or as samples. */
export class RunningSearch {
  readonly #begin: (sampleRate: number) => Search;
  #reader: WavReader | undefined;
  #search: Search | undefined;

  constructor(models: WordModels, words: string[] | undefined, top: number) {
    this.#begin = (sampleRate) => new Search(models, sampleRate, words, top);
  }

  async push(part: Blob | Samples): Promise<void> {
    const samples = "samples" in part ? part.samples : (this.#reader ??= new WavReader()).push(await readBlob(part));
    const sampleRate = "samples" in part ? part.sampleRate : this.#reader?.rate();
    if (sampleRate !== undefined) (this.#search ??= this.#begin(sampleRate)).push(samples);
  }

  finish(): Place[] {
    this.#reader?.finish();
    return (this.#search?.finish() ?? []) as Place[];
  }

  free(): void {
    this.#reader?.free();
    this.#search?.free();
  }
}
