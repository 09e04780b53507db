/** Runs the docs' examples against the packed package. Each teaches "next", and turns a `deck` when it hears it. */
import { readdirSync } from "node:fs";
import { join as joinPath } from "node:path";
import type { Browser, Page } from "playwright-core";
import { newProfile } from "./browser.js";
import { succeeded, type Scratch } from "./command.js";
import { installMicrophone, say } from "./microphone.js";
import { until } from "./page.js";
import { REPOSITORY } from "./server.js";
import { join, silence, speak } from "./speech.js";

declare const deck: { turns: number };

/** Returns the tarball's path. The folder must be empty. */
export function packInto(project: Scratch): string {
  // Scripts are left out, since the package has been built already.
  succeeded(project.run("npm", ["pack", "--ignore-scripts", REPOSITORY]));
  return joinPath(project.path, readdirSync(project.path)[0] ?? "");
}

/** Fails on any uncaught error in the page. */
export async function onExamplePage(browser: Browser, url: string, use: (page: Page) => Promise<void>): Promise<void> {
  const profile = await newProfile(browser);
  await installMicrophone(profile);
  await profile.addInitScript("globalThis.deck = { turns: 0, next() { this.turns++ } }");
  const page = await profile.newPage();
  const failure = new Promise((_, reject) => page.on("pageerror", reject));
  await Promise.race([page.goto(url).then(() => use(page)), failure]).finally(() => profile.close());
}

/** The examples show no state. They take the first "next" that they hear as the take. */
export async function speakUntilObeyed(page: Page): Promise<void> {
  for (let tries = 0; tries < 8 && !(await page.evaluate(() => deck.turns)); tries++) {
    await say(page, join(silence(0.4), speak("next"), silence(1.2)));
  }
  await until(page, () => deck.turns);
}
