/** Searching recordings that are not WAV files, in a browser. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join as joinPath } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { Scratch } from "../support/command.js";
import { teachFromFiles, useBarePages } from "../support/page.js";
import { join, silence, speak, SPEECH_RATE, wav } from "../support/speech.js";

const BEFORE = join(speak("It looked like rain this morning so I went back for the"), silence(15));
const UMBRELLA_AT = BEFORE.length / SPEECH_RATE + 0.3;
const DECODER = "/pkg/dist/ownwords-decoder.js";

const newPage = useBarePages();
const scratch = new Scratch();
scratch.write("story.wav", wav(join(BEFORE, speak("umbrella", 3), speak("and then ran to the station"))));

function encoded(name: string, ...options: string[]): string {
  execFileSync("ffmpeg", ["-v", "error", "-y", "-i", "story.wav", ...options, name], { cwd: scratch.path });
  return readFileSync(joinPath(scratch.path, name)).toString("base64");
}

async function pageThatKnowsTheWord(): ReturnType<typeof newPage> {
  const opened = await newPage();
  await opened.page.evaluate(() => openVoice());
  await teachFromFiles(opened.page, "umbrella");
  return opened;
}

async function assertFound(page: Page, file: string, what: string): Promise<void> {
  const { start, shares } = await page.evaluate(async (base64) => {
    const shares: number[] = [];
    const [best] = await voice.search(blobOf(base64), { onProgress: shares.push.bind(shares) });
    return { start: best?.start ?? NaN, shares };
  }, file);
  assert.ok(Math.abs(start - UMBRELLA_AT) < 0.2, `${what}: ${start}`);
  assert.ok(shares.length > 2 && shares.at(-1) === 1 && shares.every((share, n) => share > (shares[n - 1] ?? 0)), what);
}

test("compressed recordings are searched without being decoded whole", async () => {
  const { page, site } = await pageThatKnowsTheWord();
  await assertFound(page, encoded("plain.wav"), "WAV");
  assert.ok(!site.requests.includes(DECODER));

  await page.evaluate("BaseAudioContext.prototype.decodeAudioData = undefined");
  for (const name of ["a.mp3", "a.m4a", "a.aac", "a.ogg", "a.opus", "a.webm", "a.flac"]) {
    await assertFound(page, encoded(name), name);
  }
  await assertFound(page, encoded("right.mp3", "-ar", "44100", "-af", "pan=stereo|c1=c0"), "one silent channel");
});

test("a search in a compressed recording can be cancelled", async () => {
  const { page } = await pageThatKnowsTheWord();
  const cancelled = await page.evaluate((file) => {
    const cancel = new AbortController();
    return outcome(voice.search(blobOf(file), { signal: cancel.signal, onProgress: cancel.abort.bind(cancel) }));
  }, encoded("a.mp3"));
  assert.equal(cancelled, "aborted");
  assert.equal(await page.evaluate(() => outcome(voice.search(new Blob(["no sound in here"])))), "unsupported-audio");
});

test("without WebCodecs, or without the decoder's file, the recording is decoded whole", async () => {
  const old = await pageThatKnowsTheWord();
  await old.page.evaluate("delete globalThis.AudioDecoder");
  await assertFound(old.page, encoded("a.mp3"), "no WebCodecs");

  const { page } = await pageThatKnowsTheWord();
  await page.route(`**${DECODER}`, (route) => route.abort());
  await assertFound(page, encoded("a.mp3"), "no decoder");
});
