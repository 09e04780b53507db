/** The benchmark's real takes and running speech, and the engine that listens to them. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ListenerInput, type Report } from "../../pkg/src/engine/wasm.js";
import type * as Wasm from "../../pkg/wasm/ownwords.js";
import { REPOSITORY } from "../../tests/support/server.js";

export type Figures = AsyncGenerator<[name: string, value: string]>;

interface Task {
  lang: string;
  enrol: Record<string, string[]>;
  tests: Record<string, [file: string, word: string][]>;
}

export class Material {
  /** Each speaker's words with their three takes. The first twenty are one speaker's whole vocabulary. */
  readonly #words: string[][];
  /** A later take of the first word. */
  readonly command: string;

  constructor(readonly folder: string) {
    const { words } = JSON.parse(readFileSync(join(folder, "tasks.json"), "utf8")) as { words: Task[] };
    const tasks = words.filter(({ tests }) => "own-3" in tests).reverse();
    this.#words = tasks.flatMap(({ enrol }) => Object.values(enrol));
    const first = Object.keys(tasks[0]?.enrol ?? {})[0];
    this.command = tasks[0]?.tests["own-3"]?.find(([, word]) => word === first)?.[0] ?? "";
  }

  words(count: number): [word: string, takes: string[]][] {
    return Array.from({ length: count }, (_, n) => [`word ${n}`, this.#words[n % this.#words.length] ?? []]);
  }

  /** Running speech, and then twenty commands, each of which gets the second pass. */
  talkAndCommands(rate: number, talkSeconds: number): Float32Array<ArrayBuffer> {
    const commands = this.words(20).flatMap(([, takes]) => [...this.audio(takes[0] ?? "", rate)]);
    return Float32Array.from([...this.audio("talk.wav", rate, talkSeconds), ...commands]);
  }

  audio(file: string, rate = 16_000, seconds = 120): Float32Array {
    const options = [join(this.folder, file), "-V1", "-t", "f32", "-r", `${rate}`, "-", "trim", "0", `${seconds}`];
    return new Float32Array(new Uint8Array(execFileSync("sox", options, { maxBuffer: Infinity })).buffer);
  }
}

/** Faint hiss, as from a microphone in a quiet room. */
export function hiss(samples: number): Float32Array {
  let state = 1;
  return Float32Array.from(
    { length: samples },
    () => ((state = (state * 48_271) % 2_147_483_647) / 2 ** 31 - 0.5) / 300,
  );
}

let instances = 0;

/** One instance of a wasm build, with a memory of its own. */
export class Engine {
  private constructor(
    readonly wasm: typeof Wasm,
    readonly memory: WebAssembly.Memory,
    readonly model: Wasm.Model,
  ) {}

  static async load(model: string, build = "pkg/wasm"): Promise<Engine> {
    const glue = `${pathToFileURL(join(REPOSITORY, build, "ownwords.js")).href}?${instances++}`;
    const wasm = (await import(glue)) as typeof Wasm;
    const { memory } = wasm.initSync({ module: readFileSync(join(REPOSITORY, build, "ownwords_bg.wasm")) });
    return new Engine(wasm, memory, new wasm.Model(readFileSync(join(REPOSITORY, "models", model))));
  }

  settings(mode = "commands"): Wasm.Settings {
    return new this.wasm.Settings("auto", mode, 0.5, false, 1);
  }

  async library(material: Material, count: number): Promise<Wasm.Library> {
    const library = new this.wasm.Library();
    for (const [word, takes] of material.words(count)) {
      for (const take of takes) {
        const samples = new this.wasm.WavReader().push(readFileSync(join(material.folder, take)));
        await library.add(word, new this.wasm.Clip(samples, 16_000), this.model, false);
      }
    }
    return library;
  }

  async wordModels(material: Material, count: number): Promise<Uint8Array[]> {
    const models = new this.wasm.WordModels(this.model, "benchmark", this.settings());
    await models.update(await this.library(material, count));
    return material.words(count).flatMap(([word]) => models.bytes(word) ?? []);
  }

  input(
    words: Uint8Array[],
    rate: number,
    mode = "commands",
    onReport: (report: Report) => void = () => {},
  ): ListenerInput {
    const listener = new this.wasm.Listener(this.model, rate, this.settings(mode));
    for (const word of words) listener.insert(word);
    return new ListenerInput(listener, this.memory, onReport);
  }
}
