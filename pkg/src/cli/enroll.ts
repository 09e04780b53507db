import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { borrow, VocabularyWriter } from "../engine/wasm.js";
import { OwnwordsError, toError, type ErrorCode } from "../core/errors.js";
import { spell } from "../core/settings.js";
import { readClip } from "../audio/blocks.js";
import { required, type Command } from "./command.js";
import { about, readWav, replaceFile } from "./files.js";
import { loadEngine } from "./load.js";
import { count, progress, tell } from "./terminal.js";

/** These would leave out good takes if they were skipped, so they fail the command. */
const FATAL: ErrorCode[] = ["too-many-takes", "too-many-words", "word-too-long", "vocabulary-too-large", "internal"];

export const enroll: Command = {
  operands: "DIR",
  summary: "Make a vocabulary file from the takes in DIR/<word>/*.wav",
  options: ["output"],

  async run([folder], flags) {
    const output = required(flags, "output");
    const files = await about(folder, () => findTakes(folder, output));
    loadEngine();
    const writer = new VocabularyWriter();
    const show = progress("Reading takes");
    const kept: string[] = [];
    for (const [index, { word, path }] of files.entries()) {
      try {
        await about(path, async () => borrow(await readClip(readWav(path), "take"), (clip) => writer.add(word, clip)));
        kept.push(spell(word));
      } catch (thrown) {
        const error = toError(thrown);
        if (FATAL.includes(error.code)) throw error;
        tell(`Skipped ${error.message}`);
      }
      show((index + 1) / files.length);
    }
    if (kept.length === 0) {
      throw new OwnwordsError(
        "no-takes",
        `${folder}: There is no usable take. Put each word's WAV files in a folder named after it.`,
      );
    }
    await replaceFile(output, writer.finish());
    tell(`Wrote ${count(new Set(kept).size, "word")} with ${count(kept.length, "take")} to ${output}.`);
  },
};

/** Names whatever it passes over. */
function findTakes(folder: string, output: string): { word: string; path: string }[] {
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const skip = (path: string, reason: string): [] => {
    if (resolve(path) !== resolve(output)) tell(`Skipped ${path}: ${reason}`);
    return [];
  };
  return visibleNames(folder).flatMap((word) => {
    const wordFolder = join(folder, word);
    if (!isFolder(wordFolder)) return skip(wordFolder, "It is not in a word's folder.");
    const takes = visibleNames(wordFolder).flatMap((name) => {
      const path = join(wordFolder, name);
      if (isFolder(path)) return skip(path, "Takes must lie directly in their word's folder.");
      return /\.wav$/i.test(name) ? { word, path } : skip(path, "It is not a .wav file. Convert it to WAV first.");
    });
    return takes.length > 0 ? takes : skip(wordFolder, "It has no .wav file.");
  });
}

/** Systems leave hidden files behind, such as macOS's `._take.wav`, which is not audio. */
function visibleNames(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .sort();
}
