/** The built package in Node, where it works on recordings and stores nothing. */
import assert from "node:assert/strict";
import { test } from "node:test";
import type * as Ownwords from "ownwords";
import { audioOf, openInNode, Recognizer } from "../support/node.js";
import { convert, join, silence, speak, SPEECH_RATE, wav } from "../support/speech.js";

test("a recording is ranked against every word, and silence against none", async (t) => {
  const voice = await openInNode(t, "next", "previous", "umbrella");
  const { best, accepted, confidence, ranking } = await voice.recognize(new Blob([wav(speak("previous", 3))]));
  assert.deepEqual(
    [best, accepted, ranking.length, ranking[0]],
    ["previous", true, 3, { word: "previous", confidence }],
  );
  assert.deepEqual(await voice.recognize(audioOf(silence(1))), {
    best: null,
    confidence: 0,
    accepted: false,
    ranking: [],
  });
});

test("any text is an ordinary word, through export and import", async (t) => {
  const words = [
    "<img src=x onerror=alert(1)>",
    "../x",
    "__proto__",
    "constructor",
    "error",
    "👩‍👧",
    "שלום",
    'a\0"\nb',
    "𠮷".repeat(200),
  ];
  const [voice, copy] = [await openInNode(t), await openInNode(t)];
  const audio = audioOf(speak("next"));
  for (const word of words) await voice.teach(word, { audio });
  await copy.import(await voice.export());
  assert.deepEqual(copy.words, words);
  assert.deepEqual((await copy.recognize(audio)).ranking.map(({ word }) => word).sort(), [...words].sort());
});

test("spellings that differ only in composition or outer spaces are one word", async (t) => {
  const voice = await openInNode(t);
  for (const word of ["caf\u00e9", "cafe\u0301", " café\n"]) await voice.teach(word, { audio: audioOf(speak("cafe")) });
  assert.deepEqual([voice.words, voice.takes("cafe\u0301").length], [["caf\u00e9"], 3]);
  await voice.forget("cafe\u0301");
  assert.deepEqual(voice.words, []);
});

test("bad input is refused by its cause, and changes nothing", async (t) => {
  const voice = await openInNode(t, "next", "back");
  const before = await (await voice.export()).arrayBuffer();
  const speech = speak("next");
  const audio = audioOf(speech);
  const refusals: [Ownwords.ErrorCode, () => Promise<unknown>][] = [
    ["empty-word", () => voice.teach(" ", { audio })],
    ["word-too-long", () => voice.teach("x".repeat(201), { audio })],
    ["word-too-long", () => voice.rename("next", "x".repeat(1e6))],
    ["no-speech", () => voice.teach("next", { audio: audioOf(silence(1)) })],
    ["no-speech", () => voice.teach("next", { audio: audioOf(silence(0)) })],
    ["no-speech", () => voice.teach("next", { audio: audioOf(silence(1).fill(NaN)) })],
    ["take-too-long", () => voice.teach("next", { audio: audioOf(join(speech, silence(10))) })],
    ["take-too-long", () => voice.teach("next", { audio: audioOf(silence(3600)) })],
    ["recording-too-long", () => voice.recognize(audioOf(silence(61)))],
    ["unsupported-rate", () => voice.teach("next", { audio: { samples: speech, sampleRate: 4000 } })],
    ["unsupported-rate", () => voice.teach("next", { audio: { samples: speech, sampleRate: NaN } })],
    ["empty-file", () => voice.teach("next", { audio: new Blob([]) })],
    ["damaged-audio", () => voice.teach("next", { audio: new Blob([wav(speech).subarray(0, 20_000)]) })],
    ["unsupported-audio", () => voice.teach("next", { audio: new Blob(["This is no sound at all."]) })],
    ["not-a-vocabulary", () => voice.import(wav(speech))],
    ["unknown-word", () => voice.forget("never taught")],
    ["unknown-take", () => voice.forget("next", 2)],
    ["word-exists", () => voice.rename("next", "back")],
    ["aborted", () => voice.teach("next", { audio, signal: AbortSignal.abort() })],
    ["invalid-argument", () => voice.teach(7 as never, { audio })],
    ["invalid-argument", () => voice.teach("next", { audio: "next.wav" as never })],
    ["invalid-argument", () => voice.forget("next", {} as never)],
    ["invalid-argument", () => voice.start({ words: "next" as never })],
    ["invalid-argument", () => Recognizer.open(undefined, { sensitivity: 2 })],
    ["invalid-argument", () => Recognizer.open(undefined, { model: "best" as never })],
    ["storage-unavailable", () => Recognizer.open("slides")],
    ["unsupported-browser", () => voice.start()],
  ];
  for (const [code, call] of refusals) await assert.rejects(call, { name: "OwnwordsError", code }, call.toString());
  assert.deepEqual(await (await voice.export()).arrayBuffer(), before);
});

test("a deleted take can be taught again from its audio, unchanged", async (t) => {
  const voice = await openInNode(t, "next");
  const before = await (await voice.export()).arrayBuffer();
  const audio = await voice.takes("next")[0]?.audio();
  await voice.forget("next");
  await voice.teach("next", { audio });
  assert.deepEqual(await (await voice.export()).arrayBuffer(), before);
});

test("a poor take is kept, with a warning", async (t) => {
  const voice = await openInNode(t);
  const distorted = speak("next").map((sample) => Math.max(-1, Math.min(1, 20 * sample)));
  const { take, warnings } = await voice.teach("next", { audio: audioOf(distorted) });
  assert.deepEqual([take.word, warnings.map(({ code }) => code)], ["next", ["clipped"]]);
});

test("a search in a file that is cut off gives what it found, and says so", async (t) => {
  const voice = await openInNode(t, "umbrella");
  const errors: string[] = [];
  voice.addEventListener("error", ({ detail }) => errors.push(`${detail.code}: ${detail.message}`));
  const file = wav(join(silence(1), speak("umbrella", 3), silence(9)));
  const [best] = await voice.search(new Blob([file.subarray(0, 44 + 2 * 4 * SPEECH_RATE)]));
  assert.ok(Math.abs((best?.start ?? NaN) - 1.3) < 0.2);
  assert.match(errors.join(), /^damaged-audio: .*cut off.* first 4.0 seconds/);
  await assert.rejects(voice.search(new Blob([file.subarray(0, 40)])), { code: "damaged-audio" });
});

test("ADPCM gives the samples that sox decodes", async (t) => {
  const voice = await openInNode(t);
  const samplesOf = async (file: Buffer<ArrayBuffer>) =>
    (await voice.teach("next", { audio: new Blob([file]) })).take.audio();
  for (const kind of ["ima-adpcm -c 1", "ima-adpcm -c 2", "ms-adpcm -c 1", "ms-adpcm -c 2"]) {
    const packed = convert(wav(speak("next")), ..."-t wav -r 16000 -e".split(" "), ...kind.split(" "));
    const plain = convert(packed, ..."-t wav -e signed -b 16".split(" "));
    const [ours, theirs] = [(await samplesOf(packed)).samples, (await samplesOf(plain)).samples];
    assert.equal(ours.length, theirs.length, kind);
    assert.equal(
      ours.findIndex((sample, n) => sample !== theirs[n]),
      -1,
      kind,
    );
  }
});

test("look-alikes follow the vocabulary as it changes", async (t) => {
  const voice = await openInNode(t, "next", "umbrella");
  const pairs = async () => (await voice.lookAlikes()).map(({ words }) => words.join());
  assert.deepEqual(await pairs(), []);
  await voice.teach("twin", { audio: audioOf(speak("next")) });
  assert.deepEqual(await pairs(), ["next,twin"]);
  await voice.rename("next", "first");
  assert.deepEqual(await pairs(), ["first,twin"]);
  await voice.forget("twin");
  assert.deepEqual(await pairs(), []);
});
