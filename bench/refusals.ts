/**
 * What it costs a page to refuse input that is far past a limit. On Linux, with ffmpeg, after scripts/build:
 * node --import tsx bench/refusals.ts
 */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { launch, newProfile } from "../tests/support/browser.js";
import { serveBarePage, visit } from "../tests/support/page.js";
import { wav } from "../tests/support/speech.js";
import { pageUsage } from "./page-process.js";

/** 8 bits at 8 kHz, which grows the most on its way in. */
function silentTake(seconds: number): Uint8Array {
  const header = wav(new Float32Array(0), 8_000);
  header.writeUInt32LE(8_000 * seconds, 40);
  header.set([1, 0, 8, 0], 32);
  return Buffer.concat([header, Buffer.alloc(8_000 * seconds, 128)]);
}

function vocabulary(count: number, take: Uint8Array): Uint8Array {
  const words = Array.from({ length: count }, (_, n) => ({ word: `${n}`, takes: [`${n}.wav`] }));
  const takes = Object.fromEntries(words.map(({ word }) => [`${word}.wav`, take]));
  return zipSync({ "ownwords.json": strToU8(JSON.stringify({ version: 1, words })), ...takes });
}

const minute = execFileSync("ffmpeg", "-v error -f lavfi -i anoisesrc=d=60 -ac 2 -write_xing 0 -f mp3 -".split(" "));
const inputs = {
  "30 minutes.mp3": Buffer.concat(Array.from({ length: 30 }, () => minute)),
  "one take of 40 MB.ownwords": vocabulary(1, silentTake(5_000)),
  "1,000 takes of 10 s.ownwords": vocabulary(1_000, silentTake(10)),
};

const [site, folder] = [await serveBarePage(), mkdtempSync(join(tmpdir(), "ownwords-"))];
const rows: Record<string, object> = {};
for (const [name, bytes] of Object.entries(inputs)) {
  const path = join(folder, name);
  writeFileSync(path, bytes);
  const browser = await launch();
  const page = await visit(await newProfile(browser), site);
  await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("input"), { type: "file" }));
    return openVoice();
  });
  await page.locator("input").setInputFiles(path);
  const before = await pageUsage(browser);
  const refusal = await page.evaluate(async () => {
    const [file, began] = [document.querySelector("input")?.files?.[0] ?? new File([], ""), performance.now()];
    const code = await outcome(file.name.endsWith("mp3") ? voice.teach("word", { audio: file }) : voice.import(file));
    return { code, ms: Math.round(performance.now() - began) };
  });
  const after = await pageUsage(browser);
  rows[name] = {
    kilobytes: Math.round(statSync(path).size / 1e3),
    ...refusal,
    processorMs: Math.round(1000 * (after.processorSeconds - before.processorSeconds)),
    addedMegabytes: after.peakMegabytes - before.peakMegabytes,
  };
  await browser.close();
}
console.table(rows);
rmSync(folder, { recursive: true });
await site.close();
