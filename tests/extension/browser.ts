/** Chromium with the built extension, and a way into the parts of it that Playwright does not show. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { chromium, type BrowserContext, type CDPSession, type Page } from "playwright-core";
import { EIGHT } from "../control/stand-in.js";
import { User } from "../control/user.js";
import { launchOptions, PATIENCE_MS, prepareProfile } from "../support/browser.js";
import { MICROPHONE_SCRIPT } from "../support/microphone.js";
import { REPOSITORY } from "../support/server.js";
import { silence, speak, speakRun, wav } from "../support/speech.js";

/** Builds the extension into `dist` in that folder. */
export function buildExtension(folder: string): string {
  execFileSync(process.execPath, ["--import", "tsx", "extension/build.ts", folder], { cwd: REPOSITORY });
  return join(folder, "dist");
}

/** A vocabulary file, as the options page exports one. */
export async function vocabularyOf(words: readonly string[]): Promise<Buffer> {
  const { Recognizer } = (await import(join(REPOSITORY, "pkg/dist/index.js"))) as typeof import("ownwords");
  const voice = await Recognizer.open();
  for (const word of words)
    for (const take of [0, 2]) await voice.teach(word, { audio: new Blob([wav(speak(word, take))]) });
  const file = Buffer.from(await (await voice.export()).arrayBuffer());
  await voice.close();
  return file;
}

export interface Launch {
  /** The extension's folder: `dist` in the test's own, unless given. */
  unpacked?: string;
  /** What Chromium's own fake device plays, once. */
  sound?: Float32Array;
  /** An X display, for a browser with windows. */
  display?: string;
}

export async function eventually<Value>(what: string, get: () => Value | Promise<Value>): Promise<NonNullable<Value>> {
  for (const end = Date.now() + PATIENCE_MS; ;) {
    const value = await get();
    if (value) return value;
    assert.ok(Date.now() < end, `Waited in vain for ${what}.`);
    await pause(50);
  }
}

interface Answer {
  id?: number;
  result?: { result: { value: unknown }; exceptionDetails?: unknown };
}

export class Extension {
  private constructor(
    readonly profile: BrowserContext,
    readonly inspector: CDPSession,
  ) {}

  /** The profile and the downloads are kept in `folder`. The microphone's prompt answers itself. */
  static async launch(folder: string, launch: Launch = {}): Promise<Extension> {
    const { unpacked = join(folder, "dist"), sound = silence(1), display } = launch;
    const [soundFile, settings] = [join(folder, "sound.wav"), join(folder, "profile/Default")];
    writeFileSync(soundFile, wav(sound));
    if (!existsSync(settings)) {
      mkdirSync(settings, { recursive: true });
      const download = { default_directory: join(folder, "downloads") };
      const preferences = { download, extensions: { ui: { developer_mode: true } } };
      writeFileSync(join(settings, "Preferences"), JSON.stringify(preferences));
    }
    const profile = await chromium.launchPersistentContext(join(folder, "profile"), {
      ...launchOptions(
        `--load-extension=${unpacked}`,
        `--disable-extensions-except=${unpacked}`,
        "--use-fake-ui-for-media-stream",
        "--use-fake-device-for-media-stream",
        `--use-file-for-fake-audio-capture=${soundFile}%noloop`,
        "--autoplay-policy=document-user-activation-required",
      ),
      ignoreDefaultArgs: ["--disable-extensions", "--disable-popup-blocking", "--disable-infobars"],
      ...(display
        ? { headless: false, viewport: null, env: { ...process.env, DISPLAY: display } }
        : { viewport: { width: 1000, height: 700 } }),
    });
    const browser = profile.browser();
    assert.ok(browser);
    const inspector = await browser.newBrowserCDPSession();
    // Playwright would give downloads names of its own, and dismiss each dialog that nobody listens for.
    await inspector.send("Browser.setDownloadBehavior", { behavior: "default" });
    profile.on("dialog", () => undefined);
    return new Extension(await prepareProfile(profile), inspector);
  }

  /**
   * Resolves once the browser has ended, and writes to its folder no more. Closing the profile would first dismiss the
   * dialogs that Playwright knows of, and fail with the browser still running if the extension had a hand in one.
   */
  async close(): Promise<void> {
    await this.profile.browser()?.close();
  }

  async target(file: "listener.html" | "worker.js"): Promise<string | undefined> {
    const { targetInfos } = await this.inspector.send("Target.getTargets");
    return targetInfos.find(({ url }) => url.startsWith("chrome-extension:") && url.endsWith(`/${file}`))?.targetId;
  }

  async evaluate<Value>(file: "listener.html" | "worker.js", expression: string): Promise<Value> {
    const { inspector } = this;
    const targetId = await eventually(file, () => this.target(file));
    const { sessionId } = await inspector.send("Target.attachToTarget", { targetId, flatten: false });
    const answered = new Promise<Answer>((resolve) => {
      const receive = (event: { sessionId: string; message: string }) => {
        const answer = JSON.parse(event.message) as Answer;
        if (event.sessionId !== sessionId || answer.id !== 1) return;
        inspector.off("Target.receivedMessageFromTarget", receive);
        resolve(answer);
      };
      inspector.on("Target.receivedMessageFromTarget", receive);
    });
    const call = { id: 1, method: "Runtime.evaluate", params: { expression, awaitPromise: true, returnByValue: true } };
    await inspector.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify(call) });
    const answer = await answered;
    await inspector.send("Target.detachFromTarget", { sessionId });
    assert.ok(answer.result && !answer.result.exceptionDetails, JSON.stringify(answer));
    return answer.result.result.value as Value;
  }

  async badge(text: string): Promise<void> {
    await eventually(
      `"${text}" on the icon`,
      async () => (await this.evaluate("worker.js", "globalThis.chrome?.action?.getBadgeText({})")) === text,
    );
  }

  /** The shortcut raises the same event. */
  async clickIcon(): Promise<void> {
    await this.evaluate("worker.js", "void chrome.action.onClicked.dispatch({})");
  }

  page(path: string): Promise<Page> {
    return eventually(path, () =>
      this.profile.pages().find((page) => new URL(page.url() || "about:blank").pathname === path),
    );
  }

  /**
   * Gives the listener the tests' microphone, which can be spoken through at any moment, from its next start on.
   * It also counts the words that are heard and the answers that are owed, and lets `tell` raise a word without speech.
   */
  async plugInMicrophone(): Promise<void> {
    await this.evaluate(
      "listener.html",
      `${MICROPHONE_SCRIPT};
      globalThis.heard = [];
      globalThis.owed = 0;
      const send = chrome.runtime.sendMessage;
      chrome.runtime.sendMessage = (message) => (owed++, send(message).finally(() => owed--));
      const listen = EventTarget.prototype.addEventListener;
      EventTarget.prototype.addEventListener = function (type, ...rest) {
        if (type === "word" && this !== globalThis.voice) listen.call((globalThis.voice = this), type, ({ detail }) => heard.push(detail.word));
        listen.call(this, type, ...rest);
      }; 0`,
    );
  }

  /** For a page that can show no panel. Words are dropped with a command that fails, so none is said until it has ended. */
  async untilAnswered(): Promise<void> {
    await eventually("the listener's answers", () => this.evaluate("listener.html", "owed === 0"));
  }

  async play(samples: Float32Array): Promise<void> {
    await this.evaluate("listener.html", `microphone.play("${wav(samples).toString("base64")}")`);
  }

  /** Installs the words from a file, and listens through the tests' microphone. Resolves with the options page. */
  async setUp(words: readonly string[] = EIGHT): Promise<Page> {
    const options = await this.page("/options.html");
    await this.badge("say");
    await this.plugInMicrophone();
    await this.clickIcon();
    await this.badge("off");
    const file = { name: "words.ownwords", mimeType: "application/octet-stream", buffer: await vocabularyOf(words) };
    await options.locator("#import").setInputFiles(file);
    await options.getByText(`You now have ${words.length} words`).waitFor();
    await this.clickIcon();
    await this.badge("on");
    return options;
  }

  /** Says words in one breath, and fails unless just those are heard. */
  async speak(words: string[]): Promise<void> {
    await this.evaluate("listener.html", "heard.length = 0");
    // The microphone has been silent since the last word, so most of the lead-in can go.
    await this.play(speakRun(words.join(" ")).subarray(silence(0.25).length));
    const heard = await eventually(`"${words.join(" ")}" to be heard`, () =>
      this.evaluate<string[] | null>("listener.html", `heard.length >= ${words.length} ? heard : null`),
    );
    assert.deepEqual(heard, words);
  }

  speaking(page: Page, knows = EIGHT): User {
    return new User(page, (words) => this.speak(words), knows);
  }

  telling(page: Page, knows = EIGHT): User {
    return new User(page, (words) => this.tell(words), knows);
  }

  async tell(words: string[]): Promise<void> {
    const raise = `voice.dispatchEvent(new CustomEvent("word", { detail: { word } }))`;
    await this.evaluate("listener.html", `for (const word of ${JSON.stringify(words)}) ${raise}`);
  }
}
