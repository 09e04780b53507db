import type { LookAlike } from "../core/types.js";
import type { Command } from "./command.js";
import { loadVocabulary } from "./load.js";
import { percent, print, progress } from "./terminal.js";

export const check: Command = {
  operands: "VOCAB",
  summary: "List the pairs of words that sound too alike, likest first",
  options: ["model", "method", "json"],

  async run([vocabulary], flags) {
    const { models, words } = await loadVocabulary(vocabulary, flags);
    const show = progress("Comparing the words");
    // Each word is held against those before it, so the work grows as the square.
    for (let done = 1; models.compareNextWord(); done++) show((done / words.length) ** 2);
    for (const pair of models.lookAlikes() as LookAlike[]) {
      print(
        flags,
        pair,
        `"${pair.words.join('" and "')}" sound alike (${percent(pair.likeness)}). Change one of them.`,
      );
    }
  },
};
