/** How long the real worklet holds Chromium's audio thread, from Chromium's own trace. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launch, newProfile } from "../../tests/support/browser.js";
import { serveBarePage, visit } from "../../tests/support/page.js";
import { Engine, type Figures, type Material } from "./material.js";

const SECONDS = 60;

interface TraceEvent {
  name: string;
  tid: number;
  dur?: number;
  tdur?: number;
}

function summary(events: TraceEvent[], clock: "dur" | "tdur"): string {
  const times = events.map((event) => (event[clock] ?? 0) / 1000).sort((a, b) => a - b);
  const at = (share: number): string => (times[Math.floor(share * (times.length - 1))] ?? NaN).toFixed(2);
  return `median ${at(0.5)}, 99.9% ${at(0.999)}, most ${at(1)} ms, of ${times.length}`;
}

export async function* workletCalls(material: Material): Figures {
  const [browser, site] = await Promise.all([launch(), serveBarePage()]);
  const file = (name: string): Buffer => readFileSync(join(material.folder, name));
  site.pages["/words"] = await (await (await Engine.load("default")).library(material, 200)).exportFile();
  site.pages["/take"] = file(material.command);
  site.pages["/sound"] = new Uint8Array(material.talkAndCommands(16_000, SECONDS / 2).buffer);

  const page = await visit(await newProfile(browser), site);
  await page.evaluate(async () => {
    await openVoice("words");
    await voice.import(await (await fetch("/words")).blob());
    const samples = new Float32Array(await (await fetch("/sound")).arrayBuffer());
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: 16_000 });
    buffer.copyToChannel(samples, 0);
    const source = new AudioBufferSourceNode(new AudioContext({ sampleRate: 48_000 }), { buffer, loop: true });
    await voice.start({ source });
    source.start();
  });
  await browser.startTracing(page, { categories: ["disabled-by-default-audio-worklet", "devtools.timeline"] });
  await page.evaluate(async (seconds) => {
    const audio = await (await fetch("/take")).blob();
    for (let second = 0; second < seconds; second++) {
      await Promise.all([voice.teach(`new ${second}`, { audio }), new Promise((wake) => setTimeout(wake, 1000))]);
    }
  }, SECONDS);
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString()) as { traceEvents: TraceEvent[] };
  await Promise.all([browser.close(), site.close()]);

  const calls = traceEvents.filter(({ name }) => name === "AudioWorkletProcessor::Process");
  const everything = traceEvents.filter(({ name, tid }) => name === "FunctionCall" && tid === calls[0]?.tid);
  yield ["One worklet call, 200 words and one more a second, by the clock", summary(calls, "dur")];
  yield ["  in processor time", summary(calls, "tdur")];
  yield ["  counting the messages that bring words too", summary(everything, "tdur")];
}
