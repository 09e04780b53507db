import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import type { createSpeechRecognition } from "ownwords/speech";
import type { Page } from "playwright-core";
import { say } from "../support/microphone.js";
import { speak, speakRun } from "../support/speech.js";
import { teachVoice, visitPage } from "./support.js";

declare const log: string[];
declare const recognition: InstanceType<ReturnType<typeof createSpeechRecognition>>;
declare const annyang: typeof import("annyang").default;

const SCRIPT = `
  import { Recognizer } from "/pkg/dist/index.js";
  import { createSpeechRecognition } from "/pkg/dist/speech.js";
  import annyang from "/node_modules/annyang/dist/annyang.js";
  globalThis.SpeechRecognition = createSpeechRecognition("lamp");
  const log = [];
  const recognition = new SpeechRecognition();
  for (const type of ["start", "nomatch", "end"]) recognition.addEventListener(type, () => log.push(type));
  recognition.onerror = ({ error }) => log.push(error);
  recognition.onresult = ({ results, resultIndex }) => log.push(resultIndex + " " + results.item(resultIndex)[0].transcript);
  Object.assign(globalThis, { annyang, log, recognition, voice: await Recognizer.open("lamp"), ready: true });`;

async function visitLamp(t: TestContext): Promise<Page> {
  const page = await visitPage(t, "", SCRIPT);
  await teachVoice(page, "lights on");
  await teachVoice(page, "error", "darkness");
  return page;
}

async function expectLog(page: Page, ...expected: string[]): Promise<void> {
  await page.waitForFunction((length) => log.length >= length, expected.length);
  assert.deepEqual(await page.evaluate(() => log.splice(0)), expected);
}

test("annyang runs its commands on taught words, and no command on a word that has none", async (t) => {
  const page = await visitLamp(t);
  await page.evaluate(() => {
    annyang.addCommands({ "lights :state": (state: string) => log.push(`switched ${state}`) });
    annyang.addCallback("start", () => log.push("start"));
    annyang.addCallback("resultNoMatch", (phrases) => log.push(`no command for ${String(phrases)}`));
    annyang.start();
  });
  await expectLog(page, "start");
  await say(page, speak("lights on", 3));
  await expectLog(page, "switched on");
  await say(page, speak("darkness", 3));
  await expectLog(page, "no command for error");
  await page.evaluate(() => annyang.abort());
  await page.waitForFunction(() => !microphone.lightIsOn());
});

test("one utterance ends a recognition, unless it is continuous", async (t) => {
  const page = await visitLamp(t);
  await page.evaluate(() => recognition.start());
  await assert.rejects(
    page.evaluate(() => recognition.start()),
    /InvalidStateError/,
  );
  await expectLog(page, "start");
  await say(page, speak("darkness", 3));
  await expectLog(page, "0 error", "end");

  await page.evaluate(() => Object.assign(recognition, { continuous: true }).start());
  await expectLog(page, "start");
  for (const [spoken, logged] of [
    ["darkness", "0 error"],
    ["pineapple", "nomatch"],
    ["lights on", "1 lights on"],
  ] as const) {
    await say(page, speak(spoken, 4));
    await expectLog(page, logged);
  }
  await page.evaluate(() => recognition.stop());
  await expectLog(page, "end");
  assert.equal(await page.evaluate(() => microphone.lightIsOn()), false);
});

test("a run is one transcript, and stop() gives it though no silence has followed", async (t) => {
  const page = await visitPage(t, "", SCRIPT);
  for (const word of ["volume", "seven"]) await teachVoice(page, word);
  await page.evaluate(() => Object.assign(recognition, { continuous: true }).start());
  await expectLog(page, "start");
  await say(page, speakRun("volume seven"));
  await page.evaluate(() => recognition.stop());
  await expectLog(page, "0 volume seven", "end");
});

test("faults arrive under the Web Speech API's names, each followed by its end", async (t) => {
  const page = await visitPage(t, "", SCRIPT);
  const startWith = (fault?: string) =>
    page.evaluate((fault) => {
      microphone.fault = fault;
      recognition.start();
    }, fault);
  await startWith();
  await expectLog(page, "service-not-allowed", "end");

  await teachVoice(page, "lights on");
  await page.reload();
  await page.waitForFunction(() => "ready" in globalThis);
  await startWith("NotAllowedError");
  await expectLog(page, "not-allowed", "end");
  await startWith("NotFoundError");
  await expectLog(page, "audio-capture", "end");

  await startWith();
  await expectLog(page, "start");
  await page.evaluate(() => {
    microphone.fault = "NotFoundError";
    microphone.unplug();
  });
  await expectLog(page, "audio-capture", "end");

  await startWith("never");
  await page.evaluate(() => recognition.abort());
  await expectLog(page, "end");
});
