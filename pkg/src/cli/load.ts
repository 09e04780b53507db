/** Loads the wasm, the model and the vocabulary that a command works on. */
import { readFileSync, statSync } from "node:fs";
import { assetUrl } from "../core/assets.js";
import { checkVocabularySize, engineSettings, Library, Model, startEngine, WordModels } from "../engine/wasm.js";
import { changeSettings, DEFAULT_SETTINGS, invalid, type Settings } from "../core/settings.js";
import { readClip } from "../audio/blocks.js";
import type { Snapshot } from "../engine/snapshot.js";
import { numberOf, type Flags } from "./command.js";
import { about, readWav } from "./files.js";
import { progress, tell } from "./terminal.js";

export interface Loaded {
  model: Model;
  models: WordModels;
  words: string[];
  settings: Settings;
}

type Usual = "default" | "search";

export function loadEngine(): void {
  startEngine(() => readFileSync(assetUrl("ownwords.wasm", undefined)));
}

/** `usual` is the shipped model that "default" stands for. */
export function loadModel({ model = "default" }: Flags, usual: Usual = "default"): Promise<Model> {
  loadEngine();
  const shipped = model === "default" || model === "classic";
  if (!shipped && !statSync(model, { throwIfNoEntry: false })) {
    throw invalid(`The model must be default, classic or the path of a model file, not "${model}".`);
  }
  const file = shipped ? assetUrl(`ownwords-${model === "default" ? usual : model}.bin`, undefined) : model;
  return about(model, () => new Model(readFileSync(file)));
}

export async function loadVocabulary(path: string, flags: Flags, usual?: Usual): Promise<Loaded> {
  const { adapt, sensitivity, "only-my-voice": onlyMyVoice, "sentence-pause": pause } = flags;
  const settings = changeSettings(DEFAULT_SETTINGS, {
    ...flags,
    sensitivity: numberOf(sensitivity),
    onlyMyVoice,
    sentencePause: numberOf(pause),
  });
  const model = await loadModel(flags, usual);
  const [library, models] = [new Library(), new WordModels(model, ENGINE_RELEASE, engineSettings(settings))];
  await about(path, () => {
    checkVocabularySize(statSync(path).size);
    return library.importFile(readFileSync(path));
  });
  const { words: states } = (await models.update(library, progress("Learning the words"))) as Snapshot;
  if (adapt !== undefined) {
    await about(adapt, async () => library.adapt(models, await readClip(readWav(adapt), "speech")));
    await models.update(library);
  }
  library.free();
  for (const { word, fault } of states) if (fault) tell(`Skipped the word "${word}": ${fault[1]}`);
  return { model, models, words: states.map(({ word }) => word), settings };
}
