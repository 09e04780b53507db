import assert from "node:assert/strict";
import { test } from "node:test";
import type { Sentence, Step } from "ownwords";
import type { Page } from "playwright-core";
import { jsonLines, Scratch } from "../support/command.js";
import { say } from "../support/microphone.js";
import { Recognizer } from "../support/node.js";
import { teachFromFiles, until, untilHeard, untilState, useBarePages } from "../support/page.js";
import { join, silence, speak, speakRun, wav } from "../support/speech.js";

declare global {
  var sentences: Sentence[];
  var unsubscribe: () => void;
}

const DIGITS = ["two", "four", "seven"];
const newPage = useBarePages();

async function listeningFor(...words: string[]): Promise<Page> {
  const { page } = await newPage();
  await page.evaluate(() => openVoice("words"));
  for (const word of words) await teachFromFiles(page, word, { takes: 3 });
  await page.evaluate(() => voice.start());
  return page;
}

test("each word of a run has its own times and audio", async () => {
  const page = await listeningFor("umbrella", "seven");
  await page.evaluate(() => {
    const spans: number[][] = [];
    Object.assign(globalThis, { spans });
    voice.addEventListener("word", ({ detail: { start, end, audio } }) =>
      spans.push([start, end, audio.samples.length / audio.sampleRate]),
    );
  });
  await say(page, speakRun("seven seven umbrella"));
  assert.deepEqual(await untilHeard(page, 3), ["seven", "seven", "umbrella"]);
  const [first = [], [start = 0, end = 0, seconds = 0] = []] = await page.evaluate<number[][]>("spans");
  assert.ok(
    start >= Number(first[1]) && end - start > 0.3 && seconds < end - start + 0.25,
    `${start} ${end} ${seconds}`,
  );
});

test("a sentence comes and goes while listening, waits for its words, and is not reported word by word", async () => {
  const page = await listeningFor("call", "two", "seven");
  await page.evaluate((words) => {
    globalThis.sentences = [];
    globalThis.unsubscribe = voice.on(["call", { slot: "__proto__", words, min: 2, max: 2 }], (heard) =>
      sentences.push({ ...heard, slots: { entries: Object.entries(heard.slots).flat(2) } }),
    );
  }, DIGITS);
  await teachFromFiles(page, "four", { takes: 3 });
  await say(page, speakRun("call seven four"));
  await until(page, () => sentences.length > 0);
  assert.deepEqual(
    await page.evaluate(() =>
      sentences.map(({ slots, words, confidence, start, end }) => [
        slots.entries,
        words.map(({ word }) => word),
        confidence > 0.5 && start === words[0]?.start && end === words[2]?.end,
      ]),
    ),
    [[["__proto__", "seven", "four"], ["call", "seven", "four"], true]],
  );

  await say(page, speakRun("call two"));
  assert.deepEqual(await untilHeard(page, 1), [null]);
  await page.evaluate(() => void voice.on("call", () => undefined));
  await say(page, speakRun("call"));
  assert.deepEqual(await untilHeard(page, 2), [null, "call"]);
  await page.evaluate(() => unsubscribe());
  await say(page, speakRun("call two seven"));
  assert.deepEqual(await untilHeard(page, 5), [null, "call", "call", "two", "seven"]);
  assert.equal(await page.evaluate(() => sentences.length), 1);
});

test("finish reports the last word and sentence before it stops, and stop does not", async () => {
  const page = await listeningFor("call", "seven");
  await page.evaluate(() => {
    voice.on(["call", { slot: "number", words: ["seven"], max: 9 }], ({ slots }) =>
      log.heard.push(slots.number.join()),
    );
  });
  await say(page, speakRun("call seven seven"));
  assert.deepEqual(
    await page.evaluate(() => voice.finish().then(() => [log.heard, voice.state, microphone.lightIsOn()])),
    [["seven,seven"], "idle", false],
  );

  await page.evaluate(() => voice.start());
  await say(page, speakRun("call seven"));
  await page.evaluate(() => voice.stop());
  await page.evaluate(() => voice.start());
  // The key is pressed again before the last release has been dealt with.
  await page.evaluate(() => Promise.all([voice.finish(), voice.start()]));
  await untilState(page, "listening");
  await say(page, speakRun("seven"));
  assert.deepEqual(await untilHeard(page, 2), ["seven,seven", "seven"]);
});

test("a malformed sentence is refused with its cause", async () => {
  const voice = await Recognizer.open();
  const slot = { slot: "level", words: DIGITS };
  const faults: [unknown[], RegExp][] = [
    [[], /at least one step/],
    [[{ ...slot, min: 0 }], /not optional/],
    [["volume", " "], /Step 2 .* empty/],
    [["volume", 7], /Step 2 .* must be a word, or a slot/],
    [[{ words: DIGITS }], /needs a name/],
    [[{ ...slot, words: [] }], /at least one/],
    [[{ ...slot, maximum: 3 }], /"maximum"/],
    [[{ ...slot, min: 3 }], /min 3 and max 1/],
    [[{ ...slot, max: 1.5 }], /whole numbers/],
    [[slot, slot], /two slots named "level"/],
    [["call", { ...slot, max: 32 }], /at most 32 words/],
    [[{ ...slot, words: Array.from({ length: 10_001 }, String) }], /at most 10000 words/],
  ];
  for (const [steps, message] of faults)
    assert.throws(() => voice.on(steps as Step[], () => undefined), { code: "invalid-argument", message });

  const held = Array.from({ length: 100 }, (_, n) => voice.on([`word ${n}`, slot], () => undefined));
  assert.throws(() => voice.on(["one more", slot], () => undefined), /at most 100 sentences/);
  held[0]?.();
  voice.on(["one more", { slot: "level", words: DIGITS }], ({ slots }) => {
    // @ts-expect-error TypeScript knows the slots' names.
    assert.notEqual(slots.level[0], slots.number);
  });
  await voice.close();
});

test("listen prints sentences, from a file as any editor saves it", () => {
  const scratch = new Scratch();
  for (const word of ["volume", ...DIGITS])
    for (const take of [0, 1, 2]) scratch.write(`takes/${word}/${take}.wav`, wav(speak(word, take)));
  scratch.ownwords(["enroll", "takes", "--output", "words"]);
  scratch.write("said.wav", wav(join(speakRun("volume seven"), silence(1), speakRun("two"))));
  const listen = (file: string | Uint8Array) =>
    scratch.ownwords(["listen", "words", "said.wav", "--json", "--sentences", scratch.write("sentences.json", file)]);

  const text = JSON.stringify({ loudness: ["volume", { slot: "level", words: DIGITS }] }, null, 2);
  const [sentence = {}, word] = jsonLines(listen(text));
  assert.deepEqual(Object.keys(sentence), ["sentence", "slots", "confidence", "start", "end", "at"]);
  assert.deepEqual([sentence.sentence, sentence.slots, word?.word], ["loudness", { level: ["seven"] }, "two"]);
  for (const saved of [`\ufeff${text.replaceAll("\n", "\r\n")}`, Buffer.from(`\ufeff${text}`, "utf16le")])
    assert.deepEqual(jsonLines(listen(saved)), [sentence, word]);

  for (const [file, cause] of [
    ["{", /not JSON/],
    ["[]", /of the form/],
    ['{ "empty": [] }', /"empty": A sentence needs/],
  ] as const) {
    const { status, stdout, stderr } = listen(file);
    assert.deepEqual([status === 0, stdout], [false, ""]);
    assert.match(stderr, cause);
  }
});
