import { RunningSearch } from "../audio/running-search.js";
import { toError } from "../core/errors.js";
import { borrow } from "../engine/wasm.js";
import { checkTop } from "../core/settings.js";
import type { Place } from "../core/types.js";
import { numberOf, type Command } from "./command.js";
import { forEachFile, readPieces } from "./files.js";
import { loadVocabulary } from "./load.js";
import { clock, percent, print, progress } from "./terminal.js";

export const search: Command = {
  operands: "VOCAB FILE...",
  summary: "Find the best places for each word in WAV files of any length",
  options: ["top", "model", "method", "json"],

  async run([vocabulary, ...files], flags) {
    const top = checkTop(numberOf(flags.top));
    const { models, words } = await loadVocabulary(vocabulary, flags, "search");
    const best = new Map<string, ({ file: string } & Place)[]>(words.map((word) => [word, []]));
    const show = progress("Searching");
    await forEachFile(files, async (file, index) => {
      const { places, cutOff } = await borrow(new RunningSearch(models, undefined, top), async (running) => {
        for await (const piece of readPieces(file, (share) => show((index + share) / files.length)))
          running.push(piece);
        return running.finish();
      });
      for (const place of places) best.get(place.word)?.push({ file, ...place });
      for (const kept of best.values()) kept.sort((a, b) => b.score - a.score).splice(top);
      if (cutOff) throw toError(cutOff);
    });
    for (const place of [...best.values()].flat()) {
      print(flags, place, `${place.file}  ${clock(place.start)}  ${place.word} (${percent(place.score)})`);
    }
  },
};
