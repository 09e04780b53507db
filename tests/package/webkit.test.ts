/** The package's main path, and the app, in WebKit. It has no microphone here, so the page plays to itself. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join as joinPath } from "node:path";
import { after, test } from "node:test";
import { Scratch, succeeded } from "../support/command.js";
import { serveBarePage, spoken } from "../support/page.js";
import { REPOSITORY, serve } from "../support/server.js";
import { join, silence, speak, wav } from "../support/speech.js";
import { launchWebKit } from "../support/webkit.js";

const scratch = new Scratch();
const webkit = await launchWebKit(new Scratch().path);
const [site, app] = await Promise.all([serveBarePage(), serve({ root: joinPath(REPOSITORY, "www/dist") })]);
after(() => Promise.all([webkit.close(), site.close(), app.close()]));

const amidSilence = (word: string): string => wav(join(silence(1), speak(word, 3), silence(3))).toString("base64");

async function visitBarePage(): Promise<void> {
  await webkit.visit(site.origin);
  // WebKit's driver does not wait for modules.
  await webkit.until(() => "openVoice" in globalThis && !("voice" in globalThis));
}

test("WebKit learns from a file and from live sound, reloads, hears, and exports", async () => {
  await visitBarePage();
  await webkit.evaluate(
    async ([file = "", speech = ""]: string[]) => {
      await openVoice("words");
      await voice.teach("next", { audio: blobOf(file) });
      const context = new AudioContext();
      const buffer = await context.decodeAudioData(await blobOf(speech).arrayBuffer());
      const source = new AudioBufferSourceNode(context, { buffer });
      voice.addEventListener("statechange", () => voice.state === "recording" && source.start());
      await context.resume();
      await voice.teach("umbrella", { source });
    },
    [spoken("next"), amidSilence("umbrella")],
  );
  await visitBarePage();
  const seen = await webkit.evaluate(async (speech: string) => {
    await openVoice("words");
    const context = new AudioContext();
    const buffer = await context.decodeAudioData(await blobOf(speech).arrayBuffer());
    const source = new AudioBufferSourceNode(context, { buffer });
    await context.resume();
    await voice.start({ source });
    source.start();
    await new Promise((resolve) => voice.addEventListener("word", resolve));
    await voice.stop();
    const copy = await Recognizer.open();
    await copy.import(await voice.export());
    return { heard: log.heard.filter(Boolean), words: copy.words };
  }, amidSilence("umbrella"));
  assert.deepEqual(seen, { heard: ["umbrella"], words: ["next", "umbrella"] });
});

test("WebKit searches compressed recordings, and refuses one as a take", async () => {
  await visitBarePage();
  await webkit.evaluate(
    (file: string) =>
      openVoice()
        .then(() => voice.teach("umbrella", { audio: blobOf(file) }))
        .then(() => null),
    spoken("umbrella"),
  );
  scratch.write("story.wav", wav(join(silence(12), speak("umbrella", 3), silence(1))));
  for (const name of ["story.mp3", "story.webm", "story.flac"]) {
    succeeded(scratch.run("ffmpeg", ["-v", "error", "-i", "story.wav", name]));
    const { start, taught } = await webkit.evaluate(
      async (file: string) => ({
        start: (await voice.search(blobOf(file)))[0]?.start ?? NaN,
        taught: await outcome(voice.teach("long", { audio: blobOf(file) })),
      }),
      readFileSync(joinPath(scratch.path, name)).toString("base64"),
    );
    assert.ok(Math.abs(start - 12.3) < 0.2, `${name}: ${start}`);
    assert.equal(taught, "take-too-long");
  }
});

test("the app learns a word and hears it in WebKit, and its dialogs fit their contents", async () => {
  await webkit.visit(`${app.origin}/#/play`);
  await webkit.until(() => Boolean(document.querySelector("ownwords-teach")?.shadowRoot?.querySelector("[part=word]")));
  await webkit.evaluate(
    async ([speech = "", ...takes]: string[]) => {
      const bytesOf = (base64: string) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      const dataTransfer = { files: takes.map((take) => new File([bytesOf(take)], "take.wav")) };
      const card = document.querySelector("ownwords-teach")?.shadowRoot?.querySelector("[aria-label=left]");
      card?.dispatchEvent(Object.assign(new Event("drop"), { dataTransfer }));

      const context = new AudioContext();
      const buffer = await context.decodeAudioData(bytesOf(speech).buffer);
      const [source, outlet] = [new AudioBufferSourceNode(context, { buffer }), context.createMediaStreamDestination()];
      source.connect(outlet);
      await context.resume();
      addEventListener("speak", () => source.start());
      MediaDevices.prototype.getUserMedia = () => Promise.resolve(outlet.stream);
    },
    [amidSilence("left"), spoken("left", 0), spoken("left", 1), spoken("left", 2)],
  );
  await webkit.until(
    () => document.querySelector("ownwords-teach")?.shadowRoot?.querySelectorAll("[part=take]").length === 3,
  );
  await webkit.evaluate(() => document.querySelector<HTMLElement>("#listen")?.click());
  await webkit.until(() => document.querySelector("#heard")?.textContent.startsWith("Listening"));
  await webkit.evaluate(() => dispatchEvent(new Event("speak")));
  await webkit.until(() => document.querySelector("#heard")?.textContent.includes("left"));

  const { height, windowHeight } = await webkit.evaluate(() => {
    const dialog = document.querySelector<HTMLDialogElement>("#deletion");
    dialog?.showModal();
    return { height: dialog?.offsetHeight ?? NaN, windowHeight: innerHeight };
  });
  assert.ok(
    height > 0 && height < 0.6 * windowHeight,
    `A dialog of three lines is ${height} of ${windowHeight} px high`,
  );
});
