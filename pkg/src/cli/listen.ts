import { engineMemory, ListenerInput, engineSettings, Listener, type Report } from "../engine/wasm.js";
import type { Command } from "./command.js";
import { forEachFile, readWav } from "./files.js";
import { loadVocabulary, type Loaded } from "./load.js";
import { clock, percent, print, progress } from "./terminal.js";

export const listen: Command = {
  operands: "VOCAB FILE",
  summary: "Report each taught word in a WAV file of any length, as a page would hear it",
  options: ["model", "method", "mode", "sensitivity", "only-my-voice", "adapt", "json"],

  async run([vocabulary, ...files], flags) {
    const loaded = await loadVocabulary(vocabulary, flags);
    const report = ({ accepted, ranking: [best], start, end, at }: Report): void => {
      if (accepted && best)
        print(flags, { ...best, start, end, at }, `${clock(start)}  ${best.word} (${percent(best.confidence)})`);
    };
    await forEachFile(files, async (file) => {
      let input: ListenerInput | undefined;
      try {
        for await (const block of readWav(file, progress("Listening"))) {
          input ??= new ListenerInput(newListener(loaded, block.sampleRate), engineMemory(), report);
          input.push(block.samples);
        }
      } finally {
        // Also in a file that is cut off, whose last word would go unreported.
        input?.finish();
      }
    });
  },
};

function newListener({ model, models, words, settings }: Loaded, sampleRate: number): Listener {
  const listener = new Listener(model, sampleRate, engineSettings(settings));
  for (const word of words) {
    const wordModel = models.bytes(word);
    if (wordModel) listener.insert(wordModel);
  }
  listener.adapt(models.adaptation());
  return listener;
}
