/** Chromium with the built extension, and a way into the parts of it that Playwright does not show. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { chromium, type BrowserContext, type CDPSession, type Page } from "playwright-core";
import { launchOptions, PATIENCE_MS, prepareProfile } from "../support/browser.js";
import { installMicrophone } from "../support/microphone.js";
import { REPOSITORY } from "../support/server.js";
import { wav } from "../support/speech.js";

export const EXTENSION = join(REPOSITORY, "extension/dist");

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

  /** Chromium's own fake device plays `sound` in a loop, and its permission prompt answers itself. */
  static async launch(folder: string, sound: string): Promise<Extension> {
    const profile = await chromium.launchPersistentContext(folder, {
      ...launchOptions(
        `--load-extension=${EXTENSION}`,
        `--disable-extensions-except=${EXTENSION}`,
        "--use-fake-ui-for-media-stream",
        "--use-fake-device-for-media-stream",
        `--use-file-for-fake-audio-capture=${sound}`,
        "--autoplay-policy=document-user-activation-required",
      ),
      ignoreDefaultArgs: ["--disable-extensions"],
      viewport: { width: 1000, height: 700 },
    });
    const browser = profile.browser();
    assert.ok(browser);
    return new Extension(await prepareProfile(profile), await browser.newBrowserCDPSession());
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
      async () => (await this.evaluate("worker.js", "chrome.action?.getBadgeText({})")) === text,
    );
  }

  /** The shortcut raises the same event. */
  async clickIcon(): Promise<void> {
    await this.evaluate("worker.js", "void chrome.action.onClicked.dispatch({})");
  }

  page(path: string): Promise<Page> {
    return eventually(path, () => this.profile.pages().find((page) => page.url().endsWith(path)));
  }

  /**
   * Gives the listener the tests' microphone, which can be spoken through at any moment, from its next start on.
   * It also counts the words that are heard, and lets `tell` raise one without the wait for speech.
   */
  async plugInMicrophone(): Promise<void> {
    let script = "";
    await installMicrophone({
      addInitScript: (install: unknown) => void (script = String(install)),
    } as unknown as Page);
    await this.evaluate(
      "listener.html",
      `globalThis.__name = (f) => f; (${script})();
      globalThis.heard = [];
      const listen = EventTarget.prototype.addEventListener;
      EventTarget.prototype.addEventListener = function (type, ...rest) {
        if (type === "word" && this !== globalThis.voice) listen.call((globalThis.voice = this), type, ({ detail }) => heard.push(detail.word));
        listen.call(this, type, ...rest);
      }; 0`,
    );
  }

  async play(samples: Float32Array): Promise<void> {
    await this.evaluate("listener.html", `microphone.play("${wav(samples).toString("base64")}")`);
  }

  async tell(words: string[]): Promise<void> {
    const raise = `voice.dispatchEvent(new CustomEvent("word", { detail: { word } }))`;
    await this.evaluate("listener.html", `for (const word of ${JSON.stringify(words)}) ${raise}`);
  }
}
