import assert from "node:assert/strict";
import { test } from "node:test";
import { speak } from "../support/speech.js";
import { assertAccessible, audioFile, button, card, NARROWEST_PHONE, visitApp, waitForTakes } from "./support.js";

test("a take that says its word three times is noticed, and can be made into three", async (t) => {
  const page = await visitApp(t, NARROWEST_PHONE);
  await button(page, "More for left").click();
  const choosing = page.waitForEvent("filechooser");
  await button(page, "Add audio files").click();
  await (await choosing).setFiles(audioFile(speak("left, left, left")));
  await card(page, "left").getByText("holds the word several times").waitFor();
  await assertAccessible(page);

  await button(page, "Use each as a take").click();
  await button(page, "Undo").waitFor();
  await waitForTakes(page, "left", 3);
  assert.equal(await button(page, "Use each as a take").count(), 0);
  await button(page, "Undo").click();
  await waitForTakes(page, "left", 1);
});
