import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { PATIENCE_MS } from "../support/browser.js";
import { teachFromFiles, useBarePages } from "../support/page.js";

declare const watched: WeakRef<object>[];
const newPage = useBarePages();

/** Collects garbage until all that is `watched` has gone, and gives the kinds of what has not. */
async function survivors(page: Page): Promise<string[]> {
  for (const deadline = Date.now() + PATIENCE_MS / 6; ;) {
    await page.requestGC();
    const alive = await page.evaluate(() => watched.flatMap((held) => held.deref()?.constructor.name ?? []));
    if (alive.length === 0 || Date.now() > deadline) return alive;
  }
}

async function watchingPage(): Promise<Page> {
  const { page } = await newPage();
  await page.evaluate(`
    globalThis.watched = [];
    const watch = (name, matters) => (globalThis[name] = new Proxy(globalThis[name], {
      construct(Class, parameters) {
        const made = new Class(...parameters);
        if (matters(made)) watched.push(new WeakRef(made));
        return made;
      },
    }));
    watch("Float32Array", ({ length }) => length > 100_000);
    watch("AudioWorkletNode", () => true);
    openVoice("words")`);
  await teachFromFiles(page, "next");
  return page;
}

test("stop() frees the sound that was kept, and the worklet", async () => {
  const page = await watchingPage();
  const made = await page.evaluate(async () => {
    for (const source of [undefined, undefined, new GainNode(new AudioContext())]) {
      await voice.start({ source });
      await voice.stop();
    }
    return watched.length;
  });
  assert.equal(made, 6);
  assert.deepEqual(await survivors(page), []);
});

test("a closed recognizer is collected", async () => {
  const page = await watchingPage();
  await page.evaluate(async () => {
    await voice.start();
    watched.push(new WeakRef(voice));
    await voice.close();
    Reflect.deleteProperty(globalThis, "voice");
  });
  assert.deepEqual(await survivors(page), []);
});
