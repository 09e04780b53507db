import type { LookAlike } from "../core/types.js";
import type { Command } from "./command.js";
import { loadVocabulary } from "./load.js";
import { percent, print } from "./terminal.js";

export const check: Command = {
  operands: "VOCAB",
  summary: "List the pairs of words that sound too alike, likest first",
  options: ["model", "method", "json"],

  async run([vocabulary], flags) {
    const { models } = await loadVocabulary(vocabulary, flags);
    for (const pair of models.lookAlikes() as LookAlike[]) {
      print(
        flags,
        pair,
        `"${pair.words.join('" and "')}" sound alike (${percent(pair.likeness)}). Change one of them.`,
      );
    }
  },
};
