import { Search } from "../engine/wasm.js";
import { checkTop } from "../core/settings.js";
import type { Place } from "../core/types.js";
import { numberOf, type Command } from "./command.js";
import { forEachFile, readWav } from "./files.js";
import { loadVocabulary } from "./load.js";
import { clock, percent, print, progress } from "./terminal.js";

export const search: Command = {
  operands: "VOCAB FILE...",
  summary: "Find the best places for each word in WAV files of any length",
  options: ["top", "model", "method", "json"],

  async run([vocabulary, ...files], flags) {
    const top = checkTop(numberOf(flags.top));
    const { models, words } = await loadVocabulary(vocabulary, flags);
    const best = new Map<string, ({ file: string } & Place)[]>(words.map((word) => [word, []]));
    const show = progress("Searching");
    await forEachFile(files, async (file, index) => {
      let running: Search | undefined;
      try {
        for await (const block of readWav(file)) {
          (running ??= new Search(models, block.sampleRate, undefined, top)).push(block.samples);
          show((index + block.progress) / files.length);
        }
        for (const place of (running?.finish() ?? []) as Place[]) best.get(place.word)?.push({ file, ...place });
        for (const places of best.values()) places.sort((a, b) => b.score - a.score).splice(top);
      } finally {
        running?.free();
      }
    });
    for (const place of [...best.values()].flat()) {
      print(flags, place, `${place.file}  ${clock(place.start)}  ${place.word} (${percent(place.score)})`);
    }
  },
};
