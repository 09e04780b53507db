import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { borrow, VocabularyWriter } from "../engine/wasm.js";
import { OwnwordsError, toError, type ErrorCode } from "../core/errors.js";
import { spell } from "../core/settings.js";
import { readOpening } from "../audio/blocks.js";
import { required, type Command } from "./command.js";
import { about, readWav, replaceFile } from "./files.js";
import { startEngine } from "./load.js";
import { count, progress, tell } from "./terminal.js";

/** These would leave out good takes if they were skipped, so they fail the command. */
const FATAL: ErrorCode[] = ["too-many-takes", "too-many-words", "word-too-long", "vocabulary-too-large", "internal"];

export const enroll: Command = {
  operands: "DIR",
  summary: "Make a vocabulary file from the takes in DIR/<word>/*.wav",
  options: ["output"],

  async run([folder], flags) {
    const output = required(flags, "output");
    const files = await about(folder, () => findTakes(folder));
    startEngine();
    const writer = new VocabularyWriter();
    const show = progress("Reading takes");
    const kept: string[] = [];
    for (const [index, { word, path }] of files.entries()) {
      try {
        await about(path, async () => borrow(await readOpening(readWav(path)), (clip) => writer.add(word, clip)));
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

function findTakes(folder: string): { word: string; path: string }[] {
  return visibleNames(folder)
    .filter((word) => statSync(join(folder, word), { throwIfNoEntry: false })?.isDirectory())
    .flatMap((word) => {
      const names = visibleNames(join(folder, word)).filter((name) => /\.wav$/i.test(name));
      if (names.length === 0) tell(`Skipped ${join(folder, word)}: It has no .wav file.`);
      return names.map((name) => ({ word, path: join(folder, word, name) }));
    });
}

/** Systems leave hidden files behind, such as macOS's `._take.wav`, which is not audio. */
function visibleNames(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .sort();
}
