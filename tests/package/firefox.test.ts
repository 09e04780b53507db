/**
 * The main path in Firefox, whose microphone is a private sound server that the test plays into.
 * The page drives itself. Through the addresses that it asks for, it calls for each word and reports what it heard.
 */
import assert from "node:assert/strict";
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { findProgram, PATIENCE_MS } from "../support/browser.js";
import { Scratch } from "../support/command.js";
import { serveBarePage, spoken } from "../support/page.js";
import { join, silence, speak, wav } from "../support/speech.js";

const PREFERENCES = `
user_pref("media.navigator.permission.disabled", true);
user_pref("network.dns.disabled", true);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);`;

const SCRIPT = `
import "/bare.js";
const report = (text) => fetch("/report/" + encodeURIComponent(text));
try {
  await openVoice("words");
  voice.addEventListener("statechange", ({ detail }) => {
    if (detail === "recording" || detail === "listening") fetch("/speak");
  });
  if (voice.words.length === 0) {
    await voice.teach("next", { audio: blobOf("${spoken("next")}") });
    for (let take = 0; take < 3; take++) await voice.teach("umbrella");
    location.reload();
  } else {
    voice.addEventListener("word", ({ detail }) => report("heard " + detail.word + " among " + voice.words));
    voice.addEventListener("unknown", () => report("refused"));
    await voice.start();
  }
} catch (error) {
  report(error);
}`;

test("Firefox learns a word from its microphone, reloads, and hears it", async (t) => {
  const site = await serveBarePage();
  site.pages["/"] = '<!doctype html><script type="module" src="/main.js"></script>';
  site.pages["/main.js"] = SCRIPT;
  const running: ChildProcess[] = [];
  t.after(async () => {
    for (const child of running.reverse()) if (child.kill()) await once(child, "close");
    await site.close();
  });

  const home = new Scratch();
  const socket = `${home.path}/sound`;
  const env = { ...process.env, HOME: home.path, XDG_RUNTIME_DIR: home.path, PULSE_SERVER: `unix:${socket}` };
  function run(program: string, ...args: string[]): ChildProcess {
    // A program's own children hold this pipe too, so it closes only when none is left to write to `home`.
    const child = spawn(program, args, { env, stdio: ["ignore", "pipe", "ignore"] });
    child.stdout.resume();
    return child;
  }
  const deadline = Date.now() + 2 * PATIENCE_MS;
  const modules = [
    "module-null-sink sink_name=room norewinds=1",
    "module-remap-source master=room.monitor",
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ];
  running.push(run("pulseaudio", "-n", "--exit-idle-time=-1", ...modules.flatMap((module) => ["--load", module])));
  while (!existsSync(socket) && Date.now() < deadline) await sleep(100);

  home.write("profile/user.js", PREFERENCES);
  running.push(
    run(
      findProgram("FIREFOX", "firefox-esr", "firefox"),
      "--headless",
      "--no-remote",
      "--profile",
      `${home.path}/profile`,
      site.origin,
    ),
  );
  const speech = home.write("speech.wav", wav(join(silence(1), speak("umbrella"))));
  const report = (): string | undefined => site.requests.find((path) => path.startsWith("/report/"));
  const cues = (): number => site.requests.filter((path) => path === "/speak").length;
  let said = 0;
  while (!report() && Date.now() < deadline) {
    if (said < cues()) {
      said++;
      await once(run("paplay", speech), "exit");
    }
    await sleep(50);
  }
  assert.equal(report(), "/report/heard umbrella among next,umbrella");
});
