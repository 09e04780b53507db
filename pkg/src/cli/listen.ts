import { slotsOf } from "../core/steps.js";
import { packSentence, setSentence } from "../engine/sentence.js";
import { engineMemory, ListenerInput, engineSettings, Listener, type Report } from "../engine/wasm.js";
import type { Command, Flags } from "./command.js";
import { about, forEachFile, readWav } from "./files.js";
import { loadVocabulary, type Loaded } from "./load.js";
import { readSentences, type NamedSentence } from "./sentences.js";
import { clock, percent, print, progress, tell } from "./terminal.js";

export const listen: Command = {
  operands: "VOCAB FILE",
  summary: "Report each taught word in a WAV file of any length, as a page would hear it",
  options: ["model", "method", "mode", "sensitivity", "only-my-voice", "adapt", "sentences", "sentence-pause", "json"],

  async run([vocabulary, ...files], flags) {
    const path = flags.sentences;
    const sentences = path === undefined ? [] : await about(path, () => readSentences(path));
    const loaded = await loadVocabulary(vocabulary, flags);
    const listed = new Set(sentences.flatMap(({ pattern }) => pattern.flatMap(({ words }) => words)));
    for (const word of loaded.words) listed.delete(word);
    if (listed.size > 0) tell(`The sentences name words that are not taught: "${[...listed].join('", "')}".`);
    const report = (heard: Report): void => printReport(heard, sentences, flags);
    await forEachFile(files, async (file) => {
      let input: ListenerInput | undefined;
      try {
        for await (const block of readWav(file, progress("Listening"))) {
          input ??= new ListenerInput(newListener(loaded, sentences, block.sampleRate), engineMemory(), report);
          input.push(block.samples);
        }
      } finally {
        // Also in a file that is cut off, whose last word would go unreported.
        input?.finish();
      }
    });
  },
};

function printReport(report: Report, sentences: NamedSentence[], flags: Flags): void {
  const {
    accepted,
    ranking: [best],
    start,
    end,
    at,
  } = report;
  const sentence = report.sentence === undefined ? undefined : sentences[report.sentence];
  if (sentence) {
    const words = report.words.flatMap(([step, { ranking }]) => (ranking[0] ? { step, ...ranking[0] } : []));
    const confidence = Math.min(...words.map((word) => word.confidence));
    print(
      flags,
      { sentence: sentence.name, slots: slotsOf(sentence.pattern, words), confidence, start, end, at },
      `${clock(start)}  ${sentence.name}: ${words.map(({ word }) => word).join(" ")} (${percent(confidence)})`,
    );
  } else if (accepted && best) {
    print(flags, { ...best, start, end, at }, `${clock(start)}  ${best.word} (${percent(best.confidence)})`);
  }
}

function newListener(
  { model, models, words, settings }: Loaded,
  sentences: NamedSentence[],
  sampleRate: number,
): Listener {
  const listener = new Listener(model, sampleRate, engineSettings(settings));
  for (const word of words) {
    const wordModel = models.bytes(word);
    if (wordModel) listener.insert(wordModel);
  }
  sentences.forEach(({ pattern }, key) => setSentence(listener, engineMemory(), key, packSentence(pattern)));
  listener.adapt(models.adaptation());
  return listener;
}
