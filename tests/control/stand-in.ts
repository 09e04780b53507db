/** Pages under voice control, for what words do rather than how they sound: a stand-in raises the recognizer's events. */
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { newProfile } from "../support/browser.js";
import { User } from "./user.js";

export const TWO = ["next", "choose"];
export const EIGHT = [...TWO, "previous", "down", "up", "back", "sleep", "wake"];
export const ALL = [...EIGHT, ...Array.from("0123456789abcdefghijklmnopqrstuvwxyz"), "space", "erase"];

declare const standIn: EventTarget;

/** A tab in which control starts on every page, with the words that `arrive` has put in the window's name. */
export async function controlledTab(browser: Browser, options?: BrowserContextOptions): Promise<Page> {
  const profile = await newProfile(browser, {
    viewport: { width: 1280, height: 800 },
    reducedMotion: "reduce",
    ...options,
  });
  await profile.addInitScript(`addEventListener("load", async () => {
    if (!location.pathname.endsWith(".html")) return;
    const { PageControl } = await import("/pkg/dist/control.js");
    const nothing = async () => {};
    globalThis.standIn = Object.assign(new EventTarget(), { words: JSON.parse(name), start: nothing, stop: nothing });
    globalThis.control = new PageControl({ vocabulary: standIn });
    await control.start();
  })`);
  return profile.newPage();
}

/** Someone who has taught these words, and has never been here before. */
export async function arrive(page: Page, address: string, words: readonly string[]): Promise<User> {
  await page.goto(new URL("/", address).href);
  await page.evaluate((words) => {
    for (const storage of [localStorage, sessionStorage]) storage.clear();
    window.name = JSON.stringify(words);
  }, words);
  await page.goto(address);
  const utter = (said: string[]) =>
    page.evaluate(async (said) => {
      for (const word of said) standIn.dispatchEvent(new CustomEvent("word", { detail: { word } }));
      await new Promise((resolve) => setTimeout(resolve));
    }, said);
  const user = new User(page, utter, words);
  await user.see("Listening");
  return user;
}
