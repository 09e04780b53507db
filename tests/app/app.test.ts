import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { say } from "../support/microphone.js";
import { speak, speakRun } from "../support/speech.js";
import {
  APP,
  assertAccessible,
  button,
  card,
  dropTakes,
  host,
  NARROWEST_PHONE,
  ODD_WORDS,
  startListening,
  visit,
  visitApp,
  waitForTakes,
} from "./support.js";

async function createVocabulary(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name: "Vocabulary:" }).click();
  await page.getByLabel("New vocabulary").fill(name);
  await button(page, "Create").click();
  await button(page, `Vocabulary: ${name}`).waitFor();
}

test("vocabularies keep their words apart, and only a confirmed deletion removes one", async (t) => {
  const page = await visitApp(t, NARROWEST_PHONE);
  await dropTakes(page, "left");
  await createVocabulary(page, "../<b>x");
  await waitForTakes(page, "left", 0);
  await dropTakes(page, "right");

  await page.getByRole("button", { name: "Vocabulary:" }).click();
  const downloading = page.waitForEvent("download");
  await button(page, "Export").click();
  assert.equal((await downloading).suggestedFilename(), "b-x.ownwords");

  await page
    .locator("#import-file")
    .setInputFiles({ name: "notes.txt", mimeType: "text/plain", buffer: Buffer.from("no vocabulary") });
  await page
    .getByRole("dialog")
    .getByRole("status")
    .getByText(/vocabulary/)
    .waitFor();
  await assertAccessible(page);

  await button(page, "Delete ../<b>x").click();
  await assertAccessible(page);
  await button(page, "Keep it").click();
  await button(page, "Done").click();
  await waitForTakes(page, "right", 3);

  await page.getByRole("button", { name: "Vocabulary:" }).click();
  await button(page, "Delete ../<b>x").click();
  await button(page, "Delete for good").click();
  await page.getByText("Deleted “../<b>x”.").waitFor();
  assert.deepEqual(await page.locator("#vocabulary-list bdi").allTextContents(), ["My words"]);
  await button(page, "Done").click();
  await waitForTakes(page, "left", 3);
  await waitForTakes(page, "right", 0);
});

test("odd words are shown as text, and play the game like any other", async (t) => {
  const page = await visitApp(t, NARROWEST_PHONE);
  const [markup = ""] = ODD_WORDS;
  for (const word of [...ODD_WORDS, "long".repeat(50)]) {
    await page.getByLabel("Another word").fill(word);
    await button(page, "Add").click();
    await button(page, `Record ${word}`).waitFor();
  }
  await dropTakes(page, "__proto__", "banana");
  await dropTakes(page, markup, "window");
  await button(page, "Change words").click();
  await page.getByRole("combobox", { name: "Move left" }).selectOption("__proto__");
  await page.getByRole("combobox", { name: "Drop the disc" }).selectOption(markup);
  await assertAccessible(page);
  await button(page, "Done").click();

  await startListening(page);
  await say(page, speak("banana", 3));
  await page.getByText("You are over column 3.").waitFor();
  await say(page, speak("window", 3));
  await page.getByText(`Heard “${markup}”`).waitFor();
  assert.equal(await page.locator("main img").count(), 0);
  await assertAccessible(page);
});

test("the game takes several moves in one breath", async (t) => {
  const page = await visitApp(t);
  for (const word of ["left", "right", "drop"]) await dropTakes(page, word);
  await startListening(page);
  await say(page, speakRun("left left drop"));
  await page.getByRole("img", { name: "Column 2, from the bottom: you" }).waitFor();
});

test("a renamed word keeps its takes and its move, also after a reload", async (t) => {
  const page = await visitApp(t);
  await dropTakes(page, "left", "links");
  await button(page, "More for left").click();
  await assertAccessible(page);
  await card(page, "left").getByLabel("New name").fill("links");
  await button(page, "Rename").click();
  await button(page, "Move left: links").waitFor();
  await page.reload();
  await waitForTakes(page, "links", 3);
  assert.deepEqual(await page.locator("ownwords-teach [part=name]").allTextContents(), ["links", "right", "drop"]);
});

test("the chosen microphone is used, and its faults are explained", async (t) => {
  const page = await visitApp(t, NARROWEST_PHONE);
  await dropTakes(page, "left");
  await page.evaluate(() => {
    const headset = { kind: "audioinput", deviceId: "headset-id", label: "Headset" } as MediaDeviceInfo;
    navigator.mediaDevices.enumerateDevices = () => Promise.resolve([headset]);
    microphone.fault = "NotAllowedError";
  });
  await button(page, "Settings").click();
  await page.getByRole("combobox", { name: "Microphone" }).selectOption({ label: "Headset" });
  await assertAccessible(page);
  await button(page, "Done").click();

  await button(page, "Record right").click();
  await page
    .locator("ownwords-teach [part=notice]")
    .getByText(/microphone/)
    .waitFor();
  await button(page, "Listen").click();
  await page
    .locator("#notice")
    .getByText(/microphone/)
    .waitFor();
  await assertAccessible(page);

  await page.evaluate(() => (microphone.fault = undefined));
  await startListening(page);
  const requests = await page.evaluate(() =>
    microphone.requests.map((request) => JSON.stringify(request).includes("headset-id")),
  );
  assert.deepEqual(requests, [true, true, true]);
});

test("hands-free stays on for the next visit, until it is turned off", async (t) => {
  const page = await visitApp(t, NARROWEST_PHONE);
  const panel = page.getByRole("region", { name: "Voice control" });
  await button(page, "Hands-free").click();
  await panel.getByText("Say “next”").waitFor();
  await page.reload();
  await panel.getByText("Say “next”").waitFor();
  await assertAccessible(page);
  await button(page, "Turn voice control off").click();
  await page.waitForFunction(() => !microphone.lightIsOn());
  await page.reload();
  await button(page, "Start teaching").waitFor();
  assert.equal(await panel.count(), 0);
});

test("where nothing can be stored, the app says so and teaches all the same", async (t) => {
  const worker = readdirSync(APP).find((name) => name.startsWith("ownwords-worker")) ?? "";
  const withoutStorage = `Object.defineProperty(globalThis, "indexedDB", { value: undefined });${readFileSync(join(APP, worker), "utf8")}`;
  const site = await host(t, { root: APP, pages: { [`/${worker}`]: withoutStorage } });
  const page = await visit(t, `${site.origin}/#/play`);
  await page.getByText("only while this page is open").waitFor();
  await dropTakes(page, "left");
  await assertAccessible(page);
});
