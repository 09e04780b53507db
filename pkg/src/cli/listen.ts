import { ListenerInput, engineSettings, Listener, type Report } from "../engine/wasm.js";
import type { Command } from "./command.js";
import { forEachFile, readWav } from "./files.js";
import { loadVocabulary, startEngine, type Loaded } from "./load.js";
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
      const show = progress("Listening");
      let input: ListenerInput | undefined;
      for await (const block of readWav(file)) {
        input ??= new ListenerInput(newListener(loaded, block.sampleRate), startEngine(), report);
        input.push(block.samples);
        // A pipe has no length to measure against.
        if (block.progress > 0) show(block.progress);
      }
      input?.finish();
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
