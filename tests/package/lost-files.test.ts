/** Chromium keeps each large value in a file of its own. These tests delete such files from a real profile. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, rmSync, statSync } from "node:fs";
import { join as joinPath } from "node:path";
import { after, test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { chromium, type Page } from "playwright-core";
import { launchOptions, prepareProfile } from "../support/browser.js";
import { Scratch } from "../support/command.js";
import { serveBarePage, until, visit } from "../support/page.js";
import { join, silence, speak, wav } from "../support/speech.js";

const PHRASE = "please turn on the light in the kitchen";
const site = await serveBarePage();
after(() => site.close());

async function withProfile<Result>(folder: string, use: (page: Page) => Promise<Result>): Promise<Result> {
  const profile = await prepareProfile(await chromium.launchPersistentContext(folder, launchOptions()));
  try {
    const page = await visit(profile, site);
    await page.evaluate(() => openVoice("words"));
    return await use(page);
  } finally {
    await profile.close();
  }
}

/** Oldest first. */
function valueFiles(profile: string): string[] {
  const folder = joinPath(profile, "Default/IndexedDB");
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => joinPath(folder, name));
  return paths.filter((path) => path.includes(".blob") && statSync(path).isFile()).sort();
}

/** With a little noise, since Chromium would compress silence until the take needed no file. */
function longTake(take: number): string {
  const noisy = join(speak(PHRASE, take), silence(1)).map((sample, n) => sample + Math.sin(n * n) / 2000);
  return wav(noisy).toString("base64");
}

const original = new Scratch().path;
const backup = await withProfile(original, (page) =>
  page.evaluate(
    async (files) => {
      for (const file of files) await voice.teach("light", { audio: blobOf(file) });
      return [...new Uint8Array(await (await voice.export()).arrayBuffer())];
    },
    [longTake(0), longTake(1)],
  ),
);

/** A copy of the profile without some of its files: 0 and 1 are the takes, and 2 is the word model. */
function without(...lost: number[]): string {
  const copy = new Scratch().path;
  cpSync(original, copy, { recursive: true });
  const files = valueFiles(copy);
  assert.equal(files.length, 3);
  for (const index of lost) rmSync(files[index] ?? "");
  return copy;
}

const recognised = (page: Page) =>
  page.evaluate(async (file) => (await voice.recognize(blobOf(file))).best, longTake(3));
const exported = (page: Page) =>
  page.evaluate(async () => [...new Uint8Array(await (await voice.export()).arrayBuffer())]);

test("a lost word model is rebuilt, and nobody is told", async () => {
  await withProfile(without(2), async (page) => {
    assert.equal(await recognised(page), "light");
    assert.deepEqual(await exported(page), backup);
    assert.deepEqual(await page.evaluate(() => log.errors), []);
  });
});

test("a lost take costs that take alone, is reported, and comes back from a backup", async () => {
  await withProfile(without(0, 2), async (page) => {
    const warnings = () =>
      page.evaluate(() => voice.takes("light").map((take) => take.warnings.some(({ code }) => code === "lost")));
    await until(page, () => log.errors.length);
    assert.deepEqual(await warnings(), [true, false]);
    assert.equal(await recognised(page), "light");
    const seen = await page.evaluate(async () => {
      const rescued = await Recognizer.open();
      await rescued.import(await voice.export());
      const reads = await Promise.all(voice.takes("light").map((take) => outcome(take.audio())));
      return { rescued: rescued.takes("light").length, reads, errors: log.errors };
    });
    const lost = "damaged-vocabulary";
    assert.deepEqual(seen, { rescued: 1, reads: [lost, "resolved"], errors: [lost, lost] });

    await page.evaluate((bytes) => voice.import(new Uint8Array(bytes)), backup);
    assert.deepEqual([await warnings(), await exported(page)], [[false, false], backup]);
  });
});

test("a list of words that is long enough to be a file outlives the loss of that file", async () => {
  const profile = new Scratch().path;
  // Names that do not compress, on takes too short to need files or models.
  const name = (word: number) => {
    const bytes = createHash("shake256", { outputLength: 400 }).update(`${word}`).digest();
    return String.fromCodePoint(
      ...Array.from({ length: 200 }, (_, n) => 0x4e00 + (bytes.readUInt16LE(2 * n) % 20_000)),
    );
  };
  const words = Array.from({ length: 250 }, (_, n) => ({ word: name(n), takes: [`${n}.wav`] }));
  const takes = Object.fromEntries(words.map((_, n) => [`${n}.wav`, wav(silence(0.01))]));
  const file = zipSync({ "ownwords.json": strToU8(JSON.stringify({ version: 1, words })), ...takes });
  await withProfile(profile, (page) =>
    page.evaluate((base64) => voice.import(blobOf(base64)), Buffer.from(file).toString("base64")),
  );
  const [list, ...spare] = valueFiles(profile);
  assert.equal(spare.length, 1);
  rmSync(list ?? "");
  assert.equal(await withProfile(profile, (page) => page.evaluate(() => voice.words.length)), 250);
});
