import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { say } from "../support/microphone.js";
import { spoken, teachFromFiles, until, untilHeard, untilState, useBarePages } from "../support/page.js";
import { speak } from "../support/speech.js";

const newPage = useBarePages();

async function pageThatKnows(...words: string[]): Promise<Page> {
  const { page } = await newPage();
  await page.evaluate(() => openVoice("words"));
  for (const word of words) await teachFromFiles(page, word);
  return page;
}

async function teachAloud(page: Page, word: string, take = 0): Promise<void> {
  const taught = page.evaluate((name) => voice.teach(name), word);
  await untilState(page, "recording");
  await say(page, speak(word, take));
  await taught;
}

/** The warnings of a take whose recording begins while someone talks, unless none is taken. */
async function teachMidSentence(page: Page): Promise<string[] | undefined> {
  const warnings = page.evaluate(async () => {
    await new Promise((resolve) => voice.addEventListener("level", ({ detail }) => detail > -30 && resolve(detail)));
    const audio = await voice.record({ signal: AbortSignal.timeout(10_000) }).catch(() => undefined);
    return audio && (await voice.teach("talk", { audio })).warnings.map(({ code }) => code);
  });
  await say(page, speak("we were all on our way along a narrow lane"));
  return warnings;
}

test("words taught aloud are heard after a reload", async () => {
  const page = await pageThatKnows();
  for (const word of ["next", "previous"]) await teachAloud(page, word);
  await until(page, () => !microphone.lightIsOn());

  await page.reload();
  await page.evaluate(() => openVoice("words").then(() => voice.start()));
  for (const [n, word] of ["previous", "next"].entries()) {
    await say(page, speak(word, 3));
    await untilHeard(page, n + 1);
  }
  assert.deepEqual(await page.evaluate(() => [log.heard, log.states, log.errors]), [
    ["previous", "next"],
    ["starting", "listening"],
    [],
  ]);
});

test("talk that was under way as the recording began is warned of, also if it is taught later", async () => {
  const page = await pageThatKnows();
  await page.evaluate(() => voice.start());
  // Where the recording cuts in varies, and from a few places the talk is rightly passed over as background.
  const warnings = (await teachMidSentence(page)) ?? (await teachMidSentence(page)) ?? (await teachMidSentence(page));
  assert.ok(warnings?.includes("other-sound"), String(warnings));

  await teachAloud(page, "next");
  assert.deepEqual(await page.evaluate(() => voice.takes("next")[0]?.warnings), []);
});

test("takes in a row share one microphone, and report its level", async () => {
  const page = await pageThatKnows();
  const loudest = page.evaluate(async () => {
    const levels: number[] = [];
    voice.addEventListener("level", ({ detail }) => levels.push(detail));
    await voice.teach("next");
    await voice.teach("next");
    return Math.max(...levels);
  });
  for (const take of [0, 1]) {
    await until(page, (taken) => voice.takes("next").length === taken && voice.state === "recording", take);
    await say(page, speak("next", take));
  }
  assert.ok((await loudest) > -30 && (await loudest) < 0);
  assert.equal(await page.evaluate(() => microphone.requests.length), 1);
});

test("an inactive word is unknown, until start() makes it active", async () => {
  const page = await pageThatKnows("next", "previous");
  await page.evaluate(() => voice.start({ words: ["next"] }));
  await say(page, speak("previous", 3));
  await untilHeard(page, 1);
  await page.evaluate(() => voice.start());
  await say(page, speak("previous", 3));
  assert.deepEqual(await untilHeard(page, 2), [null, "previous"]);
  assert.equal(await page.evaluate(() => microphone.requests.length), 1);
});

test("teaching, renaming and forgetting apply while listening, and a take fires nothing", async () => {
  const page = await pageThatKnows("next", "previous");
  await page.evaluate(() => voice.start());
  await teachAloud(page, "next", 2);
  await page.evaluate(() => voice.rename("next", "次へ 👉"));
  await say(page, speak("next", 3));
  await untilHeard(page, 1);
  await page.evaluate(() => voice.forget("次へ 👉"));
  await say(page, speak("next", 3));
  assert.deepEqual(await untilHeard(page, 2), ["次へ 👉", null]);
});

test("what was last heard can be taught as a correction", async () => {
  const page = await pageThatKnows("next");
  await page.evaluate(() => voice.start());
  await say(page, speak("umbrella"));
  await untilHeard(page, 1);
  await page.evaluate(() => voice.teach("umbrella", { audio: log.last?.audio }));
  await say(page, speak("umbrella", 3));
  assert.deepEqual(await untilHeard(page, 2), [null, "umbrella"]);
});

test("on() takes any word, even the name of an event, in either Unicode form", async () => {
  const page = await pageThatKnows();
  const said = { error: "next", ["__proto__"]: "previous", "cafe\u0301": "umbrella" };
  for (const [word, text] of Object.entries(said)) await teachFromFiles(page, word, { text });
  const calls = await page.evaluateHandle(async () => {
    const calls: string[] = [];
    for (const word of ["error", "__proto__", "cafe\u0301", "caf\u00e9", "word"])
      voice.on(word, () => calls.push(word));
    voice.on("error", () => calls.push("unsubscribed"))();
    await voice.start();
    return calls;
  });
  for (const [n, text] of Object.values(said).entries()) {
    await say(page, speak(text, 3));
    await untilHeard(page, n + 1);
  }
  assert.deepEqual(await calls.jsonValue(), ["error", "__proto__", "cafe\u0301", "caf\u00e9"]);
  assert.deepEqual(await page.evaluate(() => log.errors), []);
});

test("stop() releases the microphone, and start() and stop() are safe to repeat", async () => {
  const page = await pageThatKnows("next");
  const seen = await page.evaluate(async () => {
    await Promise.all([voice.start(), voice.start()]);
    const opened = microphone.requests.length;
    await Promise.all([voice.stop(), voice.stop()]);
    const lightAfterStop = microphone.lightIsOn();
    await Promise.all([voice.start(), voice.stop()]);
    const states = [...log.states];
    await Promise.all([voice.close(), voice.close()]);
    return { opened, lights: [lightAfterStop, microphone.lightIsOn()], states, closed: await outcome(voice.start()) };
  });
  assert.deepEqual(seen, {
    opened: 1,
    lights: [false, false],
    states: ["starting", "listening", "idle", "starting", "idle"],
    closed: "closed",
  });
});

test("a page's own audio node is heard at its own rate, in one channel of two, and is left running", async () => {
  const page = await pageThatKnows("next", "previous");
  const context = await page.evaluateHandle(
    async (file) => {
      const context = new AudioContext({ sampleRate: 96_000 });
      const stereo = new ChannelMergerNode(context, { numberOfInputs: 2 });
      const player = new AudioBufferSourceNode(context, {
        buffer: await context.decodeAudioData(await blobOf(file).arrayBuffer()),
      });
      await voice.start({ source: stereo });
      player.connect(stereo, 0, 1);
      player.start(context.currentTime + 0.5);
      return context;
    },
    spoken("previous", 3),
  );
  assert.deepEqual(await untilHeard(page, 1), ["previous"]);
  assert.deepEqual(
    await context.evaluate(async (own) => voice.stop().then(() => [own.state, microphone.requests.length])),
    ["running", 0],
  );
});

test("echo cancellation is off unless asked for, and then covers teaching and listening", async () => {
  const { page } = await newPage();
  for (const echoCancellation of [undefined, true]) {
    await page.evaluate((echoCancellation) => openVoice(undefined, { echoCancellation }), echoCancellation);
    const taught = page.evaluate(() => outcome(voice.teach("next")));
    await untilState(page, "recording");
    await page.evaluate(async () => {
      await voice.stop();
      await voice.start();
      await voice.close();
    });
    await taught;
  }
  const asked = await page.evaluate(() =>
    microphone.requests.map(({ audio }) => (audio as MediaTrackConstraints).echoCancellation),
  );
  assert.deepEqual(asked, [false, false, true, true]);
});

test("a microphone whose channels are in opposite phase is heard", async () => {
  const page = await pageThatKnows("next", "previous");
  await page.evaluate(
    async (file) => {
      const context = new AudioContext();
      const stereo = new ChannelMergerNode(context, { numberOfInputs: 2 });
      const buffer = await context.decodeAudioData(await blobOf(file).arrayBuffer());
      const player = new AudioBufferSourceNode(context, { buffer });
      await voice.start({ source: stereo });
      player.connect(stereo, 0, 0);
      player.connect(new GainNode(context, { gain: -1 })).connect(stereo, 0, 1);
      player.start(context.currentTime + 0.5);
    },
    spoken("previous", 3),
  );
  assert.deepEqual(await untilHeard(page, 1), ["previous"]);
});
