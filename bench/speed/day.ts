/** Memory and the clock over 24 hours. Each hour has two minutes of talk, then quiet, then one command. */
import type { Report } from "../../pkg/src/engine/wasm.js";
import { Engine, hiss, type Figures, type Material } from "./material.js";

const RATE = 16_000;

export async function* wholeDay(material: Material): Figures {
  const words = await (await Engine.load("default")).wordModels(material, 20);
  // As in a page, the instance that listens is not the one that built the words.
  const engine = await Engine.load("default");
  let last: Report | undefined;
  const input = engine.input(words, RATE, "commands", (report) => (last = report.accepted ? report : last));
  const [talk, quiet, command] = [material.audio("talk.wav"), hiss(60 * RATE), hiss(60 * RATE)];
  material.audio(material.command).forEach((sample, n) => (command[n] = (command[n] ?? 0) + sample));

  const hours = Array.from({ length: 24 }, (_, hour) => {
    for (const piece of [talk, ...Array<Float32Array>(57).fill(quiet), command]) input.push(piece);
    return { megabytes: engine.memory.buffer.byteLength / 2 ** 20, start: (last?.start ?? NaN) - 3600 * hour };
  });
  const [first, final] = [hours[0], hours[23]];
  if (!first || !final) return;
  yield [
    "Wasm memory, 20 words, after 1 and 24 hours",
    `${first.megabytes.toFixed(1)} and ${final.megabytes.toFixed(1)} MB`,
  ];
  yield ["  drift of the command's reported time", `${(1000 * Math.abs(final.start - first.start)).toFixed(3)} ms`];
}
