import { checkNotAborted } from "../core/abort.js";
import { assetUrl, checkSupport, inNode, loadModel, loadWasm, type Assets } from "../core/assets.js";
import { withAudio } from "../audio/input.js";
import { OwnwordsError, toError } from "../core/errors.js";
import { RecognizerEvents } from "./events.js";
import { oneUtterance, someSentences } from "../live/collectors.js";
import { Live, type Emit } from "../live/live.js";
import { search } from "./search.js";
import { changeSettings, DEFAULT_SETTINGS, invalid, spell, spellAll, type Settings } from "../core/settings.js";
import { lookAlikeWarning, takesOf } from "./takes.js";
import type * as Public from "../core/types.js";
import { closed, WorkerClient } from "../worker/client.js";
import type { WordState } from "../worker/service.js";

/** Tabs post a vocabulary's name here when they have changed it. */
const CHANNEL = "ownwords";

interface Parts {
  name: string | undefined;
  assets: Assets;
  worker: WorkerClient;
  settings: Settings;
  module: WebAssembly.Module;
  model: Uint8Array;
  workletUrl: URL;
  echoCancellation: boolean;
}

/** Learns words from a few spoken takes, and listens for them. */
export class Recognizer extends RecognizerEvents {
  readonly #name: string | undefined;
  readonly #assets: Assets;
  readonly #worker: WorkerClient;
  readonly #live: Live;
  readonly #tabs: BroadcastChannel | undefined;
  #settings: Settings;
  /** Replaced whole at each change. */
  #words: ReadonlyMap<string, WordState> = new Map();
  #adapted: number | undefined;

  private constructor({ name, assets, worker, settings, ...worklet }: Parts) {
    super();
    this.#name = name;
    this.#assets = assets;
    this.#worker = worker;
    this.#settings = settings;
    this.#live = new Live({
      worker,
      emit: this.#emit,
      setup: () => ({ ...worklet, settings: this.#settings }),
      settings: () => this.#settings,
      words: () => this.#words,
    });
    if (name === undefined) return;
    this.#tabs = new BroadcastChannel(CHANNEL);
    this.#tabs.onmessage = ({ data }) => {
      if (data === name) this.#refresh().catch((thrown: unknown) => this.#emit("error", toError(thrown)));
    };
  }

  /** Opens the vocabulary of that name. Without a name nothing is stored, which also works in Node. */
  static async open(name?: string, options: Public.OpenOptions = {}): Promise<Recognizer> {
    if (name !== undefined) checkName(name);
    const settings = changeSettings(DEFAULT_SETTINGS, options);
    checkSupport();
    const { assets } = options;
    const loading = loadModel(options);
    // Its failure is met below, unless the worker's comes first.
    loading.catch(() => undefined);
    const worker = await WorkerClient.open(name, assets);
    let recognizer: Recognizer | undefined;
    try {
      const [module, model] = await Promise.all([loadWasm(assets), loading]);
      await worker.call("loadModel", model);
      const workletUrl = assetUrl("ownwords-worklet.js", assets);
      const echoCancellation = Boolean(options.echoCancellation);
      recognizer = new Recognizer({ name, assets, worker, settings, module, model, workletUrl, echoCancellation });
      await recognizer.#refresh();
      return recognizer;
    } catch (thrown) {
      await (recognizer ?? worker).close();
      throw thrown;
    }
  }

  /** The names of this site's vocabularies. One exists from its first take until it is deleted. */
  static list({ assets }: Pick<Public.OpenOptions, "assets"> = {}): Promise<string[]> {
    return withWorker(assets, (worker) => worker.call("vocabularyNames"));
  }

  /** Deletes a vocabulary for good. Recognizers that have it open become empty. */
  static async delete(name: string, { assets }: Pick<Public.OpenOptions, "assets"> = {}): Promise<void> {
    checkName(name);
    await withWorker(assets, (worker) => worker.call("deleteVocabulary", name));
    tellTabs(name);
  }

  get state(): Public.State {
    return this.#live.state;
  }

  /** In the order in which they were first taught. */
  get words(): readonly string[] {
    return [...this.#words.keys()];
  }

  /** From 0 (fewest false alarms) to 1 (fewest misses). It can be changed while listening. */
  get sensitivity(): number {
    return this.#settings.sensitivity;
  }

  set sensitivity(sensitivity: number) {
    this.#configure({ sensitivity });
  }

  /** Whether a word is accepted only in the voice that taught it. It can be changed while listening. */
  get onlyMyVoice(): boolean {
    return this.#settings.onlyMyVoice;
  }

  set onlyMyVoice(onlyMyVoice: boolean) {
    this.#configure({ onlyMyVoice });
  }

  /** Whether `adapt` is in force. */
  get adapted(): boolean {
    return this.#adapted !== undefined;
  }

  /** A word's takes, oldest first. None, if it has not been taught. */
  takes(word: string): readonly Public.Take[] {
    const state = this.#words.get(spell(word));
    return state ? takesOf(state, (id) => this.#worker.call("audio", state.word, id)) : [];
  }

  /** Adds one take, from the microphone or from `audio`. Resolves once it is safely stored. */
  async teach(word: string, options: Public.TeachOptions = {}): Promise<Public.Taught> {
    const spelled = spell(word);
    const { audio, signal } = options;
    if (audio !== undefined) return this.#add(spelled, audio, signal);
    return this.#live.record(options, async (collect) => {
      await this.#worker.call("checkRoom", spelled);
      return this.#add(spelled, await collect(oneUtterance(this.#worker)), signal);
    });
  }

  /** Waits for one utterance, as `teach` does, and hands it over without storing it. */
  async record(options: Public.RecordOptions = {}): Promise<Public.Samples> {
    this.#checkOpen();
    return this.#live.record(options, (collect) => collect(oneUtterance(this.#worker)));
  }

  /** Deletes one take, or the whole word. A word goes with its last take. */
  async forget(word: string, take?: Public.Take | number): Promise<void> {
    const id = typeof take === "object" ? take.id : take;
    if (take !== undefined && id !== Number(id) >>> 0) throw invalid("A take must be one from takes(word), or its id.");
    await this.#worker.call("forget", spell(word), id);
    await this.#changed();
  }

  async rename(from: string, to: string): Promise<void> {
    await this.#worker.call("rename", spell(from), spell(to));
    await this.#changed();
  }

  /** Calls `listener` whenever this word is heard. Returns a function that unsubscribes. */
  on(word: string, listener: (detection: Public.Detection) => void): () => void {
    const spelled = spell(word);
    const filter = ({ detail }: CustomEvent<Public.Detection>): void => {
      if (detail.word === spelled) listener(detail);
    };
    this.addEventListener("word", filter);
    return () => this.removeEventListener("word", filter);
  }

  /** Starts listening. While listening, it changes the active words and the mode at once. */
  async start({ source, words, mode }: Public.StartOptions = {}): Promise<void> {
    this.#checkOpen();
    await this.#live.start(source, { active: spellAll(words), mode: changeSettings(DEFAULT_SETTINGS, { mode }).mode });
  }

  /** Releases the microphone at once, and cancels a take in progress. Nothing is reported after it. */
  stop(): Promise<void> {
    this.#live.stop();
    return Promise.resolve();
  }

  /** Stops, and frees everything. The words stay stored. */
  async close(): Promise<void> {
    this.#live.close();
    this.#tabs?.close();
    await this.#worker.close();
  }

  /** Ranks one recording against every word. */
  recognize(audio: Public.AudioInput): Promise<Public.Recognition> {
    return withAudio(audio, (readable) => this.#worker.call("recognize", readable.whole(), this.#settings));
  }

  /** The pairs of words that are likely to be taken for each other, likest first. */
  lookAlikes(): Promise<Public.LookAlike[]> {
    return this.#worker.call("lookAlikes");
  }

  /** Adapts to another speaker or microphone, from about ten seconds of any speech. It changes no take. */
  async adapt(options: Public.AdaptOptions = {}): Promise<void> {
    this.#checkOpen();
    if (this.#words.size === 0)
      throw new OwnwordsError("no-takes", "There is nothing to adapt. Teach or import some words first.");
    const audio =
      options.audio ?? (await this.#live.record(options, (collect) => collect(someSentences(options.onProgress))));
    checkNotAborted(options.signal);
    await withAudio(audio, (readable) => this.#worker.call("adapt", readable.whole()));
    await this.#changed();
  }

  async resetAdaptation(): Promise<void> {
    await this.#worker.call("resetAdaptation");
    await this.#changed();
  }

  /** Finds where the words are said in a recording of any length. The best places come first. */
  search(audio: Public.AudioInput, options: Public.SearchOptions = {}): Promise<Public.Place[]> {
    return search(this.#worker, this.#assets, audio, options);
  }

  /** Finds the word that one recording repeats, or that several share. To keep a repeat, teach its audio. */
  async findRepeats(audio: Public.AudioInput | readonly Public.AudioInput[]): Promise<Public.Repeat[]> {
    const read = (one: Public.AudioInput): Promise<Public.Samples> =>
      withAudio(one, (readable) => this.#worker.call("read", readable.whole()));
    return this.#worker.call("findRepeats", await Promise.all([audio].flat().map(read)));
  }

  /** The vocabulary as one file, which `import` and the command line read. */
  async export(): Promise<Blob> {
    return new Blob([await this.#worker.call("exportFile")], { type: "application/octet-stream" });
  }

  /** Adds the takes in a file to this vocabulary: all of them, or on failure none. */
  async import(file: Blob | BufferSource): Promise<void> {
    const isBytes = file instanceof ArrayBuffer || ArrayBuffer.isView(file);
    if (!isBytes && !(file instanceof Blob))
      throw invalid("A vocabulary file must be a Blob, an ArrayBuffer or a Uint8Array.");
    await this.#worker.call("importFile", isBytes ? new Blob([file]) : file);
    await this.#changed();
  }

  readonly #emit: Emit = (type, detail) => {
    if (this.state !== "closed" || type === "statechange") this.dispatchEvent(new CustomEvent(type, { detail }));
  };

  #checkOpen(): void {
    if (this.state === "closed") throw closed();
  }

  #configure(changes: Partial<Settings>): void {
    this.#settings = changeSettings(this.#settings, changes);
    void this.#live.update();
  }

  async #add(word: string, audio: Public.AudioInput, signal: AbortSignal | undefined): Promise<Public.Taught> {
    const added = await withAudio(audio, (readable) => {
      checkNotAborted(signal);
      return this.#worker.call("add", word, readable.whole());
    });
    await this.#changed();
    const alike = await this.#worker.call("wordsLike", word);
    const take = this.takes(word).find(({ id }) => id === added);
    if (!take) throw new OwnwordsError("unknown-take", "The take was deleted as soon as it was stored.");
    return { take, warnings: [...take.warnings, ...alike.map((other) => lookAlikeWarning(word, other))] };
  }

  async #changed(): Promise<void> {
    if (this.#name !== undefined) {
      tellTabs(this.#name);
      // Safari erases a site's storage after a week without a visit, unless it is asked not to.
      if ("storage" in navigator) navigator.storage.persist().catch(() => undefined);
    }
    await this.#refresh();
  }

  async #refresh(): Promise<void> {
    const { words: states, adapted } = await this.#worker.call("update");
    const before = this.#words;
    if (adapted === this.#adapted && JSON.stringify(states) === JSON.stringify([...before.values()])) return;
    this.#adapted = adapted;
    this.#words = new Map(states.map((state) => [state.word, state]));
    for (const { word, stamp, fault } of states) {
      if (!fault || before.get(word)?.stamp === stamp) continue;
      const error = new OwnwordsError(fault[0], `"${word}" cannot be recognised until it is taught again. ${fault[1]}`);
      // Later, so that whoever awaits open() can listen for it.
      setTimeout(() => this.#emit("error", error));
    }
    this.#emit("change", null);
    const updated = this.#live.update();
    if (this.state === "listening") await updated;
  }
}

function checkName(name: unknown): void {
  if (typeof name !== "string" || name === "") throw invalid("A vocabulary's name must be a string that is not empty.");
  if (inNode()) {
    throw new OwnwordsError(
      "storage-unavailable",
      "Node has no IndexedDB. Open the recognizer without a name, and use export() and import().",
    );
  }
}

function tellTabs(name: string): void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(name);
  channel.close();
}

async function withWorker<Result>(assets: Assets, use: (worker: WorkerClient) => Promise<Result>): Promise<Result> {
  checkSupport();
  const worker = await WorkerClient.open(undefined, assets);
  try {
    return await use(worker);
  } finally {
    await worker.close();
  }
}
