/** The whole path with nothing of the browser replaced. Chromium's fake device plays a file, once each time that it opens. */
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join as joinPath } from "node:path";
import { test } from "node:test";
import { launch, newProfile } from "../support/browser.js";
import { serveBarePage, teachFromFiles, untilHeard, visit } from "../support/page.js";
import { join, silence, speak, wav } from "../support/speech.js";

test("a word taught through the microphone is heard through it after a reload", async (t) => {
  const folder = mkdtempSync(joinPath(tmpdir(), "ownwords-"));
  const speech = joinPath(folder, "speech.wav");
  // The microphone stays open from one take to the next.
  writeFileSync(
    speech,
    wav(join(...[0, 1, 2].flatMap((take) => [silence(1.5), speak("umbrella", take), silence(2.5)]))),
  );
  const site = await serveBarePage();
  const browser = await launch(
    "--use-fake-ui-for-media-stream",
    "--use-fake-device-for-media-stream",
    `--use-file-for-fake-audio-capture=${speech}%noloop`,
  );
  t.after(async () => {
    await Promise.all([browser.close(), site.close()]);
    rmSync(folder, { recursive: true });
  });

  const page = await visit(await newProfile(browser), site);
  await page.evaluate(() => openVoice("words"));
  await teachFromFiles(page, "next");
  await page.evaluate(async () => {
    for (let take = 0; take < 3; take++) await voice.teach("umbrella");
  });

  await page.reload();
  await page.evaluate(() => openVoice("words").then(() => voice.start()));
  assert.deepEqual(await untilHeard(page, 1), ["umbrella"]);
});
