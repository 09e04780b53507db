/** One installation, followed from set-up to a restart, so the tests run in order. */
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import axe from "axe-core";
import { unzipSync } from "fflate";
import type { Page } from "playwright-core";
import { EIGHT } from "../control/stand-in.js";
import type { User } from "../control/user.js";
import { REPOSITORY, serve, type Site } from "../support/server.js";
import { join as joinSounds, silence, speak } from "../support/speech.js";
import { buildExtension, eventually, Extension, vocabularyOf } from "./browser.js";

const STRICT = "default-src 'none'; frame-src *; require-trusted-types-for 'script'";
const folder = mkdtempSync(join(tmpdir(), "ownwords-extension-"));
const requests: string[] = [];
let extension: Extension;
let open: Site;
let strict: Site;
let options: Page;
let page: Page;

before(async () => {
  buildExtension(folder);
  [open, strict] = await Promise.all([serve(), serve({ headers: { "content-security-policy": STRICT } })]);
  // Another host as well as another port, so that the browser gives it another process.
  strict.origin = strict.origin.replace("127.0.0.1", "localhost");
  open.pages["/"] = `<!doctype html><title>Open</title><a href="${strict.origin}/">Onward</a>
    <script>var seen = []; for (const type of ["message", "word", "level"]) addEventListener(type, () => seen.push(type), true)</script>
    <input id="secret" type="password" aria-label="Secret">`;
  open.pages["/frame.html"] = `<!doctype html><label><input type="checkbox" id="inner"> Inner</label>
    <input id="note" aria-label="Note"><div style="height: 900px"></div>`;
  strict.pages["/"] = `<!doctype html><title>Strict</title><label><input type="checkbox" id="agree"> Agree</label>
    <p><iframe src="${open.origin}/frame.html" width="400" height="200"></iframe></p><button>Last</button>`;
  extension = await Extension.launch(folder);
  extension.profile.on("request", (request) => requests.push(request.url()));
});

after(async () => {
  await Promise.all([extension.close(), open.close(), strict.close()]);
  rmSync(folder, { recursive: true });
});

const speaking = (on: Page) => extension.speaking(on);
const telling = (on: Page) => extension.telling(on);

async function visit({ origin }: Site): Promise<User> {
  await page.bringToFront();
  await page.goto(origin);
  const user = telling(page);
  await user.see("Listening");
  return user;
}

test("the build makes a folder and the same as a zip, open to no page", () => {
  const zipped = unzipSync(readFileSync(join(folder, "ownwords-extension.zip")));
  const built = readdirSync(join(folder, "dist"), { recursive: true, encoding: "utf8" });
  assert.deepEqual(
    Object.keys(zipped).sort(),
    built.filter((name) => statSync(join(folder, "dist", name)).isFile()).sort(),
  );
  assert.ok("THIRD-PARTY-NOTICES.txt" in zipped);
  const manifest = JSON.parse(readFileSync(join(folder, "dist/manifest.json"), "utf8")) as Record<string, string[]>;
  assert.equal(manifest.web_accessible_resources, undefined);
  const manual = readFileSync(join(REPOSITORY, "docs/extension.md"), "utf8");
  for (const permission of manifest.permissions ?? [])
    assert.ok(new RegExp(`^\\|[^|]*\`${permission}\``, "m").test(manual), permission);
});

test("installing opens the options page, where two words are taught with no click or key", async () => {
  options = await extension.page("/options.html");
  await extension.badge("say");
  await extension.plugInMicrophone();
  await extension.clickIcon();
  await extension.badge("off");
  await extension.clickIcon();
  const user = speaking(options);
  for (const word of ["next", "choose"]) {
    for (let take = 1; take <= 3; take++) {
      await user.see(new RegExp(`Say “${word}”.*take ${take} of`));
      await eventually("recording", () => extension.evaluate("listener.html", `voice.state === "recording"`));
      await extension.play(speak(word, take - 1));
    }
  }
  await user.passTrial();
  await extension.badge("on");
  const asked = await extension.evaluate<{ audio: MediaTrackConstraints }[]>("listener.html", "microphone.requests");
  assert.deepEqual(
    asked.map(({ audio }) => audio.echoCancellation),
    [true],
  );
});

test("the options page imports and exports words, refuses other files, and is accessible", async () => {
  const chooser = options.locator("input[type=file][accept='.ownwords']");
  const file = (buffer: Buffer) => ({ name: "words.ownwords", mimeType: "application/octet-stream", buffer });
  await chooser.setInputFiles(file(Buffer.from("not a vocabulary")));
  await options
    .locator("#outcome")
    .getByText(/vocabulary/)
    .waitFor();
  await chooser.setInputFiles(file(await vocabularyOf(EIGHT.slice(2))));
  await options.getByText("You now have 8 words").waitFor();
  await speaking(options).see("scroll down");

  await options.getByText("Export to a file").click();
  const exported = join(folder, "downloads/hands-free.ownwords");
  await eventually("the file", () => existsSync(exported));
  const { Recognizer } = (await import(join(REPOSITORY, "pkg/dist/index.js"))) as typeof import("ownwords");
  const others = await Recognizer.open();
  await others.import(readFileSync(exported));
  assert.deepEqual([...others.words].sort(), [...EIGHT].sort());
  await others.close();

  await options.evaluate(axe.source);
  for (const colorScheme of ["dark", "light"] as const) {
    await options.emulateMedia({ colorScheme });
    const found =
      "axe.run({ preload: false }).then(({ violations }) => violations.map(({ id, nodes }) => id + nodes[0].html))";
    assert.deepEqual(await options.evaluate(found), []);
  }
});

test("speech works two sites, one under a strict CSP, and only the tab in view", async () => {
  const behind = await extension.profile.newPage();
  await behind.goto(strict.origin);
  page = await extension.profile.newPage();
  await page.goto(open.origin);
  const user = speaking(page);
  await user.see("Listening");
  await user.say("next", "choose");
  await page.waitForURL(`${strict.origin}/`);
  await user.see("Listening");
  await user.follow(page.locator("#agree"));
  await eventually("the tick", () => page.isChecked("#agree"));
  assert.equal(await behind.isChecked("#agree"), false);
  assert.equal(await behind.locator(".ownwords-control").count(), 0);
  await behind.close();
});

test("a frame of another origin takes steps, hints, typing, scrolling and the pointer", async () => {
  const user = await visit(strict);
  const frame = page.frameLocator("iframe");
  for (const [word, name] of [
    ["next", "Agree"],
    ["next", "Inner"],
    ["next", "Note"],
    ["next", "Last"],
    ["previous", "Note"],
  ] as const) {
    await user.say(word);
    await user.see(`On ${name}`);
  }
  await user.follow(frame.locator("#inner"));
  await eventually("the tick", () => frame.locator("#inner").isChecked());
  await user.menu("Tools…", "Pointer");
  const { x = 0, y = 0 } = (await frame.locator("#inner").boundingBox()) ?? {};
  await user.point(x + 20, y + 6, 5);
  await user.pick("Click");
  await eventually("the tick to go", async () => !(await frame.locator("#inner").isChecked()));
  await user.follow(frame.locator("#note"));
  await user.type("hi");
  await user.say("back", "down");
  await eventually("scrolling", () => frame.locator("body").evaluate(() => scrollY > 0));
  assert.equal(await frame.locator("#note").inputValue(), "hi");
});

test("a page can neither read the panel nor drive it, and a password is not shown", async () => {
  const user = await visit(open);
  const learnt = await page.evaluate(`
    dispatchEvent(new CustomEvent("recordingchange", { detail: true }));
    dispatchEvent(new PageTransitionEvent("pagehide"));
    const host = document.querySelector(".ownwords-control");
    host.click();
    [host.shadowRoot, host.innerText, find("previous"), find("Onward"), typeof chrome.runtime, seen]`);
  assert.deepEqual(learnt, [null, "", false, true, "undefined", []]);
  await user.follow(page.locator("#secret"));
  await user.type("ok");
  await user.see("Secret: ••‸");
  await user.answer("back");
  assert.equal(await page.inputValue("#secret"), "ok");
  assert.doesNotMatch(await extension.evaluate<string>("listener.html", "JSON.stringify(localStorage)"), /ok|•/);
  assert.deepEqual(await page.evaluate("[localStorage.length, sessionStorage.length]"), [0, 0]);
});

test("browser commands zoom, open bookmarks and addresses, and open, close and reopen tabs", async () => {
  let user = await visit(open);
  const zoom = () => extension.evaluate<number>("worker.js", "chrome.tabs.getZoom()");
  await user.menu("Browser…", "Zoom…", "Zoom in");
  await eventually("zoom", async () => (await zoom()) > 1.05);
  await user.pick("Normal size");
  await eventually("normal size", async () => (await zoom()) === 1);

  await extension.evaluate("worker.js", `chrome.bookmarks.create({ title: "Terms", url: "${strict.origin}/" })`);
  await user.menu("Browser…", "Bookmarks…", "Open Terms");
  await page.waitForURL(`${strict.origin}/`);
  await user.see("Listening");
  await user.menu("Go to the previous page");
  await page.waitForURL(`${open.origin}/`, { waitUntil: "commit" });
  await user.see("Listening");
  await user.menu("Browser…", "Tabs…", "New tab");
  const fresh = await extension.page("/start.html");
  await fresh.getByRole("button", { name: "Terms" }).waitFor();
  user = telling(fresh);
  await user.see("Listening");
  await user.menu("Browser…", "Go to an address");
  await user.type(open.origin.replace("http://", ""), { spell: true });
  await user.pick("Enter");
  await fresh.waitForURL(`${open.origin}/`);
  await user.see("Listening");
  await user.menu("Browser…", "Tabs…", "Close the tab");
  await user.say("next", "choose");
  await eventually("the tab to close", () => fresh.isClosed());
  await page.bringToFront();
  user = telling(page);
  await user.see("Listening");
  await user.menu("Browser…", "Tabs…", "Reopen the closed tab");
  const reopened = () => extension.profile.pages().find((other) => other !== page && other.url() === `${open.origin}/`);
  await (await eventually("the tab to reopen", reopened)).close();
});

test("words get the user out of the browser's own pages", async () => {
  await visit(strict);
  await page.goto("chrome://version");
  await extension.tell(["back"]);
  await page.waitForURL(`${strict.origin}/`, { waitUntil: "commit" });
  await telling(page).see("Listening");
  await page.goto("chrome://version");
  assert.equal(await telling(options).look(), undefined);
  await extension.tell(["previous"]);
  await telling(options).see("scroll down");
});

test("it goes on when its service worker is stopped, and sleep lasts over a page load", async () => {
  const user = await visit(open);
  const inspector = await extension.profile.newCDPSession(options);
  const stopped = new Promise((resolve) => {
    inspector.on(
      "ServiceWorker.workerVersionUpdated",
      ({ versions }) => versions.some(({ runningStatus }) => runningStatus === "stopped") && resolve(0),
    );
  });
  await inspector.send("ServiceWorker.enable");
  await inspector.send("ServiceWorker.stopAllWorkers");
  await stopped;
  await user.say("next");
  await user.see("On Onward");
  await user.say("sleep");
  await extension.badge("zz");
  await page.goto(strict.origin);
  await user.see("Asleep");
  await user.say("wake");
  await extension.badge("on");
});

test("its icon turns it off and releases the microphone, and it has asked the network for nothing", async () => {
  await extension.clickIcon();
  await extension.badge("off");
  await eventually("the light to go off", () => extension.evaluate("listener.html", "!microphone.lightIsOn()"));
  await page.locator(".ownwords-control").waitFor({ state: "detached" });
  await extension.clickIcon();
  await extension.badge("on");
  const loaded = await extension.evaluate<string[]>(
    "listener.html",
    `performance.getEntriesByType("resource").map(({ name }) => name)`,
  );
  const ours = (url: string) =>
    /^(chrome|blob)/.test(url) || url.startsWith(open.origin) || url.startsWith(strict.origin);
  assert.deepEqual(
    [...requests, ...loaded].filter((url) => !ours(url)),
    [],
  );
});

test("after a restart it listens with no further step, through the browser's own audio path", async () => {
  await extension.close();
  extension = await Extension.launch(folder, { sound: joinSounds(silence(2), speak("sleep"), silence(1)) });
  await extension.badge("zz");
});
